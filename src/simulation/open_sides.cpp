#include "simulation/open_sides.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "simulation/feeding_sides.hpp"

namespace starstate {
namespace {

// An axis of so few cells is there to be ignored, not to hold a wave.
constexpr double kThinAxisCells = 4;

std::vector<std::string> sides_where(const Problem& problem, const auto& holds) {
  std::vector<std::string> names;
  for (int a = 0; a < std::ssize(problem.mesh.axes); ++a) {
    for (const int end : {0, 1}) {
      if (holds(problem.boundaries.sides[a][end].type, a, end))
        names.push_back(fmt::format("{}_{}", "xyz"[a], end == 0 ? "min" : "max"));
    }
  }
  return names;
}

bool is_thin(const MeshOptions& mesh, int axis) {
  const auto is_long = [](const AxisOptions& other) { return count_cells(other) > kThinAxisCells; };
  return !is_long(mesh.axes[axis]) && std::ranges::any_of(mesh.axes, is_long);
}

void warn_of_thin_axes(const Problem& problem, std::vector<std::string>& warnings) {
  for (int axis = 0; axis < std::ssize(problem.mesh.axes); ++axis) {
    const auto sides = sides_where(problem, [&](BoundaryType type, int a, int /*end*/) {
      return a == axis && type == BoundaryType::kFarfield && is_thin(problem.mesh, a);
    });
    if (sides.empty()) continue;
    const double cells = count_cells(problem.mesh.axes[axis]);
    warnings.push_back(fmt::format(
        "boundaries: the mesh is {:.0f} cell{} thick along {}, and the flow will leak out through "
        "the open 'farfield' at {}; set {} to 'symmetry'",
        cells, cells == 1 ? "" : "s", "xyz"[axis], fmt::join(sides, " and "),
        sides.size() == 1 ? "it" : "both"));
  }
}

// The bubble of a laser appears where the beam starts.
std::optional<Disturbance> laser_bubble(const Problem& problem) {
  const SourceOptions& sources = problem.sources;
  if (!sources.laser || !sources.changes_phase() || !waves_spread(problem.mesh))
    return std::nullopt;
  Disturbance bubble;
  bubble.name = "the laser's bubble";
  bubble.lower = bubble.upper = bubble.center = sources.laser->origin;
  const Region& liquid = problem.initial.regions[region_at(problem.initial.regions, bubble.center)];
  bubble.ambient_material = liquid.material;
  bubble.ambient = liquid.state;
  return bubble;
}

// Empty if nothing will. A piece of metal in a gas, or air within it, seldom has just the pressure
// of what is around it, but sends out no wave to speak of.
std::string what_goes_wrong(const Problem& problem, const Disturbance& source) {
  const auto is_gas = [&](int m) { return lowest_pressure(problem.materials[m].eos) >= 0; };
  const int own = source.material;
  if (is_gas(source.ambient_material))
    return own < 0 || is_gas(own) ? "the pressure behind the wave will be wrong" : "";
  const bool is_in_solid =
      std::ranges::count(problem.solids, source.ambient_material, &SolidOptions::material) > 0;
  if (is_in_solid && std::ranges::count(problem.output.bubbles, own, &Bubble::material) == 0)
    return "";
  return !is_in_solid && (own < 0 || is_gas(own)) ? "a bubble will not collapse as it should"
                                                  : "the pressure behind the wave will be wrong";
}

// A zero gradient keeps whatever pressure and velocity a spreading wave leaves at the side.
void warn_of_outflow(const Problem& problem, const Disturbance& source, double duration,
                     std::vector<std::string>& warnings) {
  const Primitive& ambient = source.ambient;
  if (!(ambient.density > 0)) return;  // Only a snapshot knows it.
  const double sound = std::sqrt(sound_speed_squared(problem.materials[source.ambient_material].eos,
                                                     ambient.density, ambient.pressure));
  const auto sides = sides_where(problem, [&](BoundaryType type, int a, int end) {
    const AxisOptions& axis = problem.mesh.axes[a];
    const double gap = end == 0 ? source.lower[a] - axis.range[0] : axis.range[1] - source.upper[a];
    const double leaving = (2 * end - 1) * ambient.velocity[a];
    return type == BoundaryType::kOutflow && !is_thin(problem.mesh, a) && leaving < sound &&
           (sound + leaving) * duration > std::max(gap, 0.0);
  });
  const std::string harm = what_goes_wrong(problem, source);
  if (sides.empty() || harm.empty()) return;
  warnings.push_back(fmt::format(
      "boundaries: the wave from {} will reach the 'outflow' at {}, which does not hold the "
      "ambient pressure, so {}; use 'farfield'",
      source.name, fmt::join(sides, ", "), harm));
}

}  // namespace

std::vector<std::string> open_side_warnings(const Problem& problem, const WaveSource& source,
                                            double duration) {
  std::vector<std::string> warnings = feeding_side_warnings(problem, duration);
  warn_of_thin_axes(problem, warnings);
  if (const auto bubble = source.strongest ? source.strongest : laser_bubble(problem))
    warn_of_outflow(problem, *bubble, duration, warnings);
  if (has_far_field(problem) && !source.doubt.empty()) {
    warnings.push_back(fmt::format(
        "boundaries: the waves have no single source, since {}, and 'farfield' may not hold the "
        "ambient pressure; move the sides farther out, or give boundaries.wave_source",
        source.doubt));
  }
  return warnings;
}

}  // namespace starstate
