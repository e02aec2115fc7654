// The other ways to give a state, each rewritten as the density, pressure and radius that it means.
// The readers of regions and inflows, and the resolved deck, then see only those.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "deck/library/unit_system.hpp"
#include "deck/sections/sections.hpp"

namespace starstate::deck {
namespace {

constexpr double kStandardGravity = 9.80665;  // m/s^2
constexpr std::array kEnergyKeys{"pressure", "specific_energy", "energy_density"};

void remove(Node& map, std::string_view key) {
  std::erase_if(map.children, [&](const Node& entry) { return entry.key == key; });
}

// A mistake in the new value is reported where its cause was typed.
void put(Node& map, const std::string& key, double value, const Node& cause) {
  Node entry;
  entry.kind = Node::Kind::kNumber;
  entry.key = key;
  entry.value = value;
  entry.place = cause.place;
  entry.path = cause.path;
  remove(map, key);
  map.children.push_back(entry);
}

double plain_number(const Node& map, const std::string& key, const Node& user, Report& report) {
  if (!map.has(key)) report.refuse(user, fmt::format("needs a '{}' beside it", key));
  if (map[key].kind != Node::Kind::kNumber)
    report.refuse(user, fmt::format("needs '{}' to be a plain number", key));
  return map[key].number();
}

bool has_energy(const Node& state) {
  return std::ranges::any_of(kEnergyKeys, [&](const char* key) { return state.has(key); });
}

double first_density(const Eos& eos) {
  if (const std::optional<double> density = rest_density(eos)) return *density;
  return std::visit(
      [](const auto& model) {
        if constexpr (requires { model.rho0; }) return model.rho0;
        return std::min(1.0, model.max_density() / 2);
      },
      eos);
}

// At one pressure a material is colder where it is denser. The search keeps to the branch on which
// it starts, by short steps.
std::optional<double> density_at(const Material& material, double pressure, double temperature) {
  const auto is_hot = [&](double density) {
    const double energy = specific_energy(material.eos, density, pressure);
    return material.temperature->temperature(energy, density) > temperature;
  };
  constexpr double kStride = 1.02;
  double near = first_density(material.eos);
  const bool starts_hot = is_hot(near);
  double far = near;
  while (is_hot(far) == starts_hot) {
    near = far;
    far = starts_hot ? std::min(far * kStride, std::midpoint(far, max_density(material.eos)))
                     : far / kStride;
    if (far == near || far > kMaxMagnitude || far < 1 / kMaxMagnitude) return std::nullopt;
  }
  for (int n = 0; n < std::numeric_limits<double>::digits; ++n) {
    const double middle = std::midpoint(near, far);
    (is_hot(middle) == starts_hot ? near : far) = middle;
  }
  return far;
}

void replace_temperature(Node& state, const Material& material, Report& report) {
  const Node given = state["temperature"];
  if (!material.temperature) {
    report.refuse(given,
                  fmt::format("needs a temperature law; give '{}' 'temperature: {{cv: ...}}'",
                              material.name));
  }
  if (state.has("density") && state.has("pressure"))
    report.refuse(given, "give two of 'density', 'pressure' and 'temperature', not all three");
  remove(state, "temperature");
  if (state.has("pressure")) {
    const std::optional<double> density =
        density_at(material, plain_number(state, "pressure", given, report), given.number());
    if (!density) report.refuse(given, "no density gives this temperature at this pressure");
    return put(state, "density", *density, given);
  }
  const double density = plain_number(state, "density", given, report);
  const double energy = material.temperature->energy(given.number(), 1.0, 1 / density);
  put(state, "pressure", pressure(material.eos, density, energy), given);
}

void replace_thermal_keys(Node& state, const Material& material, Report& report) {
  if (state.has("temperature")) replace_temperature(state, material, report);
  for (const std::string key : {"specific_energy", "energy_density"}) {
    if (!state.has(key)) continue;
    const Node given = state[key];
    const double density = plain_number(state, "density", given, report);
    const double energy = given.number() / (key == "energy_density" ? density : 1);
    put(state, "pressure", pressure(material.eos, density, energy), given);
    remove(state, key);
  }
}

// An energy is inherited per mass, so that a charge of another density has the same yield.
void inherit(Node& state, const Node& usual_keys, const Material& material, Report& report) {
  const bool is_by_energy = has_energy(usual_keys) && !usual_keys.has("pressure");
  Node usual = usual_keys;
  replace_thermal_keys(usual, material, report);
  const auto lacks_one = [&] {
    return !(state.has("density") && has_energy(state)) &&
           !(state.has("temperature") && (state.has("density") || has_energy(state)));
  };
  if (lacks_one() && !has_energy(state) && usual.has("pressure")) {
    if (is_by_energy && !state.has("temperature")) {
      put(state, "specific_energy",
          specific_energy(material.eos, usual["density"].number(), usual["pressure"].number()),
          state);
    } else {
      put(state, "pressure", usual["pressure"].number(), state);
    }
  }
  if (lacks_one() && !state.has("density") && usual.has("density"))
    put(state, "density", usual["density"].number(), state);
}

// Under gravity the depth is that of the point `hydrostatic`, or of the origin.
void replace_depth(Node& region, const Draft& draft) {
  const Node depth = region["depth"];
  const UnitSystem units = read_units(draft.deck, draft.report);
  double gravity = norm(draft.problem.sources.gravity);
  if (gravity > 0 && !region.has("hydrostatic")) {
    Node origin = draft.deck["gravity"];
    origin.key = "hydrostatic";
    origin.place = depth.place;
    origin.path = depth.path;
    for (Node& component : origin.children) component.value = 0;
    region.children.push_back(origin);
  }
  if (gravity == 0) gravity = kStandardGravity * units.time * units.time / units.length;
  const double head =
      plain_number(region, "density", depth, draft.report) * gravity * depth.number();
  put(region, "pressure", plain_number(region, "pressure", depth, draft.report) + head, depth);
  remove(region, "depth");
}

// On a planar mesh the volume is per length or per area of the axes that it lacks.
double radius_of(double volume, const Node& center, const Draft& draft) {
  using std::numbers::pi;
  const Geometry geometry = draft.mesh().geometry;
  const int dimension = draft.dimension();
  if (geometry == Geometry::kCartesian && dimension == 1) return volume / 2;
  if (geometry == Geometry::kCartesian && dimension == 2) return std::sqrt(volume / pi);
  if (geometry != Geometry::kCartesian && draft.vector(center)[dimension - 1] != 0)
    draft.report.refuse(center, "a sphere with a 'mass' must be centred where the radius is zero");
  return std::cbrt(0.75 * volume / pi);
}

void replace_mass(Node& region, const Draft& draft) {
  const Node mass = region["mass"];
  if (!region.has("shape") || region["shape"]["type"].text != "sphere")
    draft.report.refuse(mass, "a mass sets the radius of a sphere, and needs that shape");
  if (const Node* outside = region["shape"].find("outside");
      outside != nullptr && outside->as<bool>())
    draft.report.refuse(mass, "a mass sets the radius of a sphere, and cannot fill its outside");
  const double density = plain_number(region, "density", mass, draft.report);
  if (density == 0) draft.report.refuse(mass, "needs a density greater than 0");
  Node& shape = *entry_in(region, "shape");
  const Node* radius = shape.find("radius");
  const int lead =
      radius == nullptr ? 1 : mass.place.override_number - radius->place.override_number;
  if (lead == 0) draft.report.refuse(mass, "give either 'mass' or the sphere's 'radius', not both");
  if (lead > 0)
    put(shape, "radius", radius_of(mass.number() / density, shape["center"], draft), mass);
  remove(region, "mass");
}

void require_radius(Node& region, Report& report) {
  Node* shape = entry_in(region, "shape");
  if (shape == nullptr || shape->kind == Node::Kind::kRefused) return;
  if (shape->find("type")->text != "sphere" || shape->has("radius")) return;
  report.mistake(shape->place, shape->path + ".radius",
                 "required key is missing: the radius, or a 'mass' for the region");
  shape->kind = Node::Kind::kRefused;
}

// Its distension sets its density, and it starts cold.
void complete_porous(Node& state, const Material& material, Report& report) {
  for (const char* key : {"temperature", "specific_energy", "energy_density"}) {
    if (state.has(key))
      report.refuse(
          state[key],
          "a porous material starts at its reference temperature; give only a 'pressure'");
  }
  constexpr double kRounding = 0.01;
  const double rest = material.porosity->rest_density();
  if (!state.has("density")) put(state, "density", rest, state);
  if (std::abs(plain_number(state, "density", state, report) / rest - 1) > kRounding) {
    report.refuse(state["density"],
                  fmt::format("the distension of '{}' gives it the density {:.6g}; "
                              "leave this out, or change that",
                              material.name, rest));
  }
}

void complete(Node& state, const Draft& draft) {
  const auto has = [&](const char* key) { return state.has(key); };
  const bool is_indirect = std::ranges::any_of(
      std::array{"specific_energy", "energy_density", "temperature", "depth", "mass"}, has);
  if (!state.has("material")) {
    if (is_indirect) draft.report.refuse(state, "this state needs a 'material'");
    return;
  }
  const bool is_whole = !is_indirect && state.has("density") && state.has("pressure");
  const auto is_porous = [](const Material& own) { return own.porosity != nullptr; };
  if (is_whole && std::ranges::none_of(draft.problem.materials, is_porous)) return;
  const int index = draft.material_index(state["material"]);
  const Material& material = draft.material(index);
  if (material.porosity) complete_porous(state, material, draft.report);
  if (material.is_void && is_indirect)
    draft.report.refuse(state, "a void has no energy, temperature, depth or mass");
  const Node& keys = draft.deck["materials"].items()[index];
  if (keys.has("state")) inherit(state, keys["state"], material, draft.report);
  replace_thermal_keys(state, material, draft.report);
  if (state.has("depth")) replace_depth(state, draft);
  if (state.has("mass")) replace_mass(state, draft);
}

void complete_or_refuse(Node& state, const Draft& draft) {
  if (!Report::attempt([&] { complete(state, draft); })) state.kind = Node::Kind::kRefused;
}

}  // namespace

std::vector<Rule> with_thermal_rules(std::vector<Rule> keys) {
  keys.push_back(positive("temperature", "in place of the density or the pressure").optional());
  keys.push_back(number("specific_energy", "internal energy per mass, in place of the pressure")
                     .instead_of({"pressure", "temperature"}));
  keys.push_back(number("energy_density", "internal energy per volume, as a JWL card gives it")
                     .instead_of({"pressure", "temperature", "specific_energy"}));
  return keys;
}

// A state that is incomplete or impossible is a mistake only in a region that inherits it.
void read_usual_states(Draft& draft) {
  for (std::size_t m = 0; m < draft.problem.materials.size(); ++m) {
    const Node& keys = draft.deck["materials"].items()[m];
    if (!draft.has_material[m] || !keys.has("state") || keys.has("porosity")) continue;
    Material& material = draft.problem.materials[m];
    Node state = keys["state"];
    Report unheard = draft.report;
    if (!Report::attempt([&] { replace_thermal_keys(state, material, unheard); })) continue;
    if (!state.has("density")) continue;
    const Primitive usual{state["density"].number(), {}, state.number_if("pressure").value_or(0)};
    if (!domain_error(material.eos, usual.density, usual.pressure)) material.usual_state = usual;
  }
}

void complete_states(Node& tree, const Draft& draft) {
  if (tree.kind == Node::Kind::kRefused) return;
  for (Node& region : entry_in(tree, "initial")->children) {
    complete_or_refuse(region, draft);
    if (region.kind != Node::Kind::kRefused) require_radius(region, draft.report);
  }
  for (Node& side : entry_in(tree, "boundaries")->children) {
    if (side.has("material")) complete_or_refuse(side, draft);
  }
}

}  // namespace starstate::deck
