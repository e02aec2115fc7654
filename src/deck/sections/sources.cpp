// Gravity and changes of phase.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "deck/sections/sections.hpp"

namespace starstate::deck {
namespace {

enum class Model { kReservoir, kKinetic };

// Fitted to the rebound of one bubble: see docs/phases.md.
constexpr double kUsualAccommodation = 0.063;
constexpr double kUsualSuperheat = 40;

int material_with_temperature(const Node& name, const Draft& draft) {
  const int index = draft.material_index(name);
  if (draft.material(index).porosity) draft.report.refuse(name, "a porous material cannot boil");
  if (!draft.material(index).temperature) {
    draft.report.mistake(name, fmt::format("a phase change needs a temperature law; give '{}' "
                                           "'temperature: {{cv: ...}}'",
                                           name.text));
  }
  return index;
}

// The keys of one model are required by it, or have its defaults, and mean nothing to the other.
void refuse_keys(const Node& node, std::initializer_list<const char*> keys, const char* reason,
                 Report& report) {
  for (const char* key : keys) {
    if (node.has(key)) report.refuse(node[key], reason);
  }
}

PhaseChange read_reservoir(const Node& node, const std::array<int, 2>& phases, Report& report) {
  refuse_keys(node, {"accommodation", "superheat"}, "needs 'model: kinetic'", report);
  for (const std::string key : {"temperature", "latent_heat"}) {
    if (!node.has(key))
      report.mistake(node.place, node.path + '.' + key, "required key is missing");
  }
  if (!node.has("temperature") || !node.has("latent_heat")) throw Abandoned();
  return {phases[0], phases[1], node["temperature"].number(), node["latent_heat"].number()};
}

void check_vapor(const Node& name, const Material& vapor, Report& report) {
  if (!vapor.saturation) {
    report.refuse(name, fmt::format("'{}' needs a 'saturation' curve, as the library's "
                                    "water_vapour has",
                                    name.text));
  }
  constexpr double kRounding = 1e-6;
  const std::optional<PerfectGas> gas = perfect_gas_of(vapor.eos);
  const TemperatureLaw& law = *vapor.temperature;
  if (!gas || gas->covolume != 0 ||
      std::abs(law.temperature(gas->formation_energy, 1)) >
          kRounding * vapor.saturation->critical_temperature) {
    report.refuse(name,
                  "the vapour must be a perfect gas, with no p_c or b, and with "
                  "'law: stiffened_gas' for its temperature");
  }
}

KineticOptions read_kinetic(const Node& node, const std::array<int, 2>& phases, Draft& draft) {
  Report& report = draft.report;
  refuse_keys(node, {"temperature", "latent_heat"},
              "with 'model: kinetic' this follows from the two materials; leave it out", report);
  if (draft.deck["scheme"]["interface"].as<InterfaceScheme>() != InterfaceScheme::kConservative)
    report.refuse(node["model"], "needs 'scheme.interface: conservative'");
  Material& liquid = draft.problem.materials[phases[0]];
  if (!liquid.is_condensed() || is_solid(draft.deck["materials"].items()[phases[0]]))
    report.refuse(node["from"], fmt::format("'{}' is not a liquid", liquid.name));
  const Material& vapor = draft.material(phases[1]);
  check_vapor(node["to"], vapor, report);
  liquid.evaporates = true;
  // Its vapour pressure is now that of real vapour, at its own temperature.
  liquid.min_pressure = std::min(liquid.min_pressure, 0.0);
  return {phases[0], phases[1], node.number_if("accommodation").value_or(kUsualAccommodation),
          node.number_if("superheat").value_or(kUsualSuperheat)};
}

}  // namespace

Rule gravity_rule() { return vector("gravity", "the acceleration of gravity").otherwise_empty(); }

void read_gravity(Draft& draft) {
  const Node& node = draft.deck["gravity"];
  const Vec3 gravity = draft.vector(node);
  const Geometry geometry = draft.mesh().geometry;
  if (geometry == Geometry::kSpherical && norm(gravity) != 0) {
    draft.report.mistake(node, "a spherical mesh cannot have gravity");
  }
  if (geometry == Geometry::kAxisymmetric && gravity[1] != 0) {
    draft.report.mistake(node, "on an axisymmetric mesh gravity must lie along the axis, x");
  }
  draft.problem.sources.gravity = gravity;
}

Rule phase_change_rule() {
  const Rule change = record(
      "", "between a liquid and its vapour",
      {text("from", "the liquid"), text("to", "its vapour"),
       choice("model", "by default the paper's reservoir, which only boils",
              {{"reservoir", Model::kReservoir}, {"kinetic", Model::kKinetic}})
           .optional(),
       positive("temperature", "reservoir: the boiling temperature").optional(),
       number("latent_heat", "reservoir: per mass").at_least(0).optional(),
       number("accommodation",
              fmt::format("kinetic: the part of the molecules that stick; by default {}",
                          kUsualAccommodation))
           .at_least(0)
           .at_most(1)
           .optional(),
       number("superheat", fmt::format("kinetic: at which the liquid boils within; by default {}",
                                       kUsualSuperheat))
           .at_least(0)
           .optional()});
  return list("phase_change", "changes of phase", change).or_lone_item().optional();
}

void read_phase_changes(Draft& draft) {
  if (!draft.deck.has("phase_change")) return;
  SourceOptions& sources = draft.problem.sources;
  for_each_item(draft.deck["phase_change"], [&](const Node& node) {
    const std::array phases{material_with_temperature(node["from"], draft),
                            material_with_temperature(node["to"], draft)};
    if (phases[0] == phases[1]) {
      draft.report.refuse(node["to"], "'from' and 'to' must be different materials");
    }
    if (std::ranges::count(sources.phase_changes, phases[0], &PhaseChange::from) > 0 ||
        std::ranges::count(sources.kinetic_changes, phases[0], &KineticOptions::liquid) > 0) {
      draft.report.refuse(node["from"], "this material already has a phase change");
    }
    if (node.has("model") && node["model"].as<Model>() == Model::kKinetic) {
      sources.kinetic_changes.push_back(read_kinetic(node, phases, draft));
    } else {
      sources.phase_changes.push_back(read_reservoir(node, phases, draft.report));
    }
  });
}

}  // namespace starstate::deck
