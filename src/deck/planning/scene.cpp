#include "deck/planning/scene.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace starstate::planning {
namespace {

constexpr int kSamplesOnLine = 8192;
constexpr double kLeastPressureRatio = 1.5;  // Of a blast.
constexpr int kMostEvents = 16;              // A cloud of bubbles is planned as a plain flow.

// V / V_0 at which gas of gamma 1.3 has spent its energy against the ambient pressure. A strong
// blast first loses 58% to its shock, which gives TNT the radius of the similitude laws.
double largest_expansion(double energy_over_ambient, double pressure_over_modulus) {
  const double kept = 1 - 0.58 * pressure_over_modulus / (pressure_over_modulus + 0.3);
  double expansion = 1 + energy_over_ambient;
  for (int n = 0; n < 50; ++n)
    expansion = 1 + kept * energy_over_ambient * (1 - std::pow(expansion, -0.3));
  return expansion;
}

Vec3 nearest_point_of(const Shape& shape, const Vec3& from, double nudge) {
  Vec3 slope;
  for (int a = 0; a < 3; ++a) {
    slope[a] = signed_distance(shape, from + nudge * unit_vector(a)) -
               signed_distance(shape, from - nudge * unit_vector(a));
  }
  const double distance = signed_distance(shape, from);
  return from - distance * (norm(slope) > 0 ? 1 / norm(slope) * slope : unit_vector(0));
}

// The shortest stretch of a line within which `holds` is true. Infinite if none ends on the line.
double shortest_run(const Vec3& from, const Vec3& to,
                    const std::function<bool(const Vec3&)>& holds) {
  int shortest = kSamplesOnLine;
  int run = 0;
  for (int n = 0; n <= kSamplesOnLine; ++n) {
    if (n < kSamplesOnLine && holds(from + (n + 0.5) / kSamplesOnLine * (to - from))) {
      ++run;
    } else if (run > 0) {
      shortest = std::min(shortest, std::exchange(run, 0));
    }
  }
  return shortest < kSamplesOnLine ? norm(to - from) * shortest / kSamplesOnLine : kInfinity;
}

}  // namespace

Scene::Scene(const Problem& problem)
    : problem_(problem),
      domain_(domain_of(problem.mesh, {})),
      shapes_(index_of(problem.initial.regions, domain_)) {
  const std::vector<Region>& regions = problem.initial.regions;
  for (int n = 1; n < std::ssize(regions) && problem.initial.has_background_state; ++n) {
    const std::optional<Extent> bounds = closed_bounds(*regions[n].shape);
    if (!bounds) continue;
    if (const std::optional<Impact> impact = impact_of(n, *bounds)) {
      impacts_.push_back(*impact);
    } else if (const std::optional<Blast> blast = blast_of(n, *bounds)) {
      blasts_.push_back(*blast);
    }
    if (blasts_.size() + impacts_.size() <= kMostEvents) continue;
    blasts_.clear();
    impacts_.clear();
    break;
  }
}

// A shape is closed if it is bounded, and well short of spanning the domain. About an axis it is
// whole.
std::optional<Extent> Scene::closed_bounds(const Shape& shape) const {
  Extent bounds = bounds_of(shape);
  for (int a = 0; a < 3; ++a) {
    if (a >= dimension()) {
      bounds.lower[a] = bounds.upper[a] = 0;
      continue;
    }
    if (radial_power(problem_.mesh.geometry, a) > 0 && bounds.lower[a] <= 0)
      bounds.lower[a] = -bounds.upper[a];
    if (!(bounds.widths()[a] < 2 * domain().widths()[a]) || bounds.upper[a] <= domain().lower[a] ||
        bounds.lower[a] >= domain().upper[a])
      return std::nullopt;
  }
  return bounds;
}

double Scene::strength_of(int material) const {
  const auto solid = std::ranges::find(problem_.solids, material, &SolidOptions::material);
  return solid != problem_.solids.end() && solid->strength ? solid->strength->first_yield() : 0;
}

std::optional<Blast> Scene::blast_of(int region, const Extent& bounds) const {
  Blast blast{region, shapes_.last_holding(bounds.center(), region - 1), bounds.center(), bounds};
  const Region& own = problem_.initial.regions[region];
  const Region& around = problem_.initial.regions[blast.ambient];
  if (around.state.density == 0) return std::nullopt;
  const double head =
      around.hydrostatic ? dot(problem_.sources.gravity, blast.center - *around.hydrostatic) : 0;
  const double ambient = around.state.pressure + around.state.density * head;
  const double inside = own.hydrostatic ? ambient : own.state.pressure;
  if (std::max(inside, ambient) <= kLeastPressureRatio * std::min(inside, ambient))
    return std::nullopt;
  const Vec3 widths = bounds.widths();
  blast.radius = 0.5 * *std::min_element(widths.begin(), widths.begin() + dimension());
  blast.sound = std::sqrt(sound_speed_squared(problem_.materials[around.material].eos,
                                              around.state.density, around.state.pressure));
  const double modulus = around.state.density * blast.sound * blast.sound;
  const double resistance = std::max(ambient + strength_of(around.material), 1e-6 * modulus);
  const int power = dimension() + radial_power(problem_.mesh.geometry, dimension() - 1);
  double size = 0.5 * std::pow(widths[0], 1.0 / power);
  for (int a = 1; a < power; ++a)
    size *= std::pow(widths[std::min(a, dimension() - 1)], 1.0 / power);
  double expansion = 1;
  if (inside > resistance) {
    const Eos& eos = problem_.materials[own.material].eos;
    const double formation = perfect_gas_of(eos).value_or(PerfectGas{}).formation_energy;
    const double energy = specific_energy(eos, own.state.density, inside) - formation;
    expansion = largest_expansion(own.state.density * energy / resistance, inside / modulus);
  }
  blast.largest_radius = size * std::pow(expansion, 1.0 / power);
  blast.period = 1.83 * blast.largest_radius * std::sqrt(around.state.density / resistance);
  return blast;
}

// The crater's radius is about 0.9 a (rho v^2 / Y)^(1/4), where gravity adds rho g a to Y.
std::optional<Impact> Scene::impact_of(int region, const Extent& bounds) const {
  const std::vector<Region>& regions = problem_.initial.regions;
  const Region& own = regions[region];
  const double speed = norm(own.state.velocity);
  if (speed == 0 || !problem_.materials[own.material].is_condensed()) return std::nullopt;
  const Vec3 widths = bounds.widths();
  Impact impact{region, bounds,
                0.5 * *std::min_element(widths.begin(), widths.begin() + dimension()),
                own.state.velocity};
  const Vec3 heading = 1 / speed * impact.velocity;
  double reach = kInfinity;
  for (int a = 0; a < dimension(); ++a) {
    const double side = heading[a] > 0 ? domain().upper[a] : domain().lower[a];
    if (heading[a] != 0) reach = std::min(reach, (side - bounds.center()[a]) / heading[a]);
  }
  std::optional<int> target;
  bool is_within = false;
  Vec3 last;
  for (int n = 0; n < kSamplesOnLine; ++n) {
    const Vec3 point = bounds.center() + reach * n / kSamplesOnLine * heading;
    const int met = shapes_.last_holding(point);
    is_within = met != region && problem_.materials[regions[met].material].is_condensed();
    if (is_within && !target) impact.point = point;
    if (is_within) last = point;
    if (is_within && !target) target = met;
  }
  if (!target) impact.point = bounds.center() + reach * heading;  // It strikes the side.
  if (target && !is_within) impact.exit = last;
  impact.delay = std::max(norm(impact.point - bounds.center()) - impact.radius, 0.0) / speed;
  const Region& struck = regions[target.value_or(region)];
  const double strength = strength_of(struck.material) +
                          struck.state.density * norm(problem_.sources.gravity) * impact.radius;
  impact.crater =
      0.9 * impact.radius * std::pow(own.state.density * speed * speed / strength, 0.25);
  return impact;
}

std::vector<Wall> Scene::walls(Matter kind) const {
  std::vector<Wall> found;
  const auto measure = [&](const Shape& shape, const std::function<bool(const Vec3&)>& holds) {
    Extent box = bounds_of(shape);
    for (int a = 0; a < 3; ++a) {
      box.lower[a] = std::max(box.lower[a], domain().lower[a]);
      box.upper[a] = std::min(box.upper[a], domain().upper[a]);
      if (box.lower[a] > box.upper[a]) return;
    }
    for (int a = 0; a < dimension(); ++a) {
      const Vec3 half = 0.5 * box.widths()[a] * unit_vector(a);
      const double run = shortest_run(box.center() - half, box.center() + half, holds);
      if (box.widths()[a] > 0 && (run < kInfinity || holds(box.center())))
        found.push_back({a, {box.lower[a], box.upper[a]}, std::min(run, box.widths()[a])});
    }
  };
  const std::vector<Region>& regions = problem_.initial.regions;
  for (int n = 1; n < std::ssize(regions) && n <= kMostEvents * kMostEvents; ++n) {
    if ((strength_of(regions[n].material) > 0) == (kind == Matter::kSolid))
      measure(*regions[n].shape, [&](const Vec3& at) { return shapes_.last_holding(at) == n; });
  }
  for (const BodyOptions& body : problem_.bodies)
    measure(body.shape, [&](const Vec3& at) { return signed_distance(body.shape, at) < 0; });
  return found;
}

std::vector<Vec3> Scene::obstacles(const Blast& blast) const {
  std::vector<Vec3> points;
  const std::vector<Region>& regions = problem_.initial.regions;
  for (int n = 1; n < std::ssize(regions); ++n) {
    if (n != blast.region)
      points.push_back(nearest_point_of(*regions[n].shape, blast.center, 0.1 * blast.radius));
  }
  for (const BodyOptions& body : problem_.bodies)
    points.push_back(nearest_point_of(body.shape, blast.center, 0.1 * blast.radius));
  for (int a = 0; a < dimension(); ++a) {
    for (const int end : {0, 1}) {
      Vec3 point = blast.center;
      point[a] = (end == 0 ? domain().lower : domain().upper)[a];
      const BoundaryType type = problem_.boundaries.sides.at(a).at(end).type;
      const bool mirrors = type == BoundaryType::kSymmetry || type == BoundaryType::kWall;
      if (!mirrors || point[a] != blast.center[a]) points.push_back(point);
    }
  }
  return points;
}

}  // namespace starstate::planning
