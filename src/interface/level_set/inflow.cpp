#include "interface/level_set/inflow.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "interface/level_set/thresholds.hpp"

namespace starstate {
namespace {

// Whether the surface of the entering material passes between a ghost and another in its layer.
bool is_on_wall_of_jet(const LevelSet& level_set, const DomainSide& side, const Cell& cell,
                       Index ghost) {
  const Grid& grid = level_set.grid;
  const auto in_jet = [&](Index at) { return level_set.material[at] == side.options->material; };
  for (int a = 0; a < grid.dimension(); ++a) {
    for (const int towards : {-1, 1}) {
      const int next = cell[a] + towards;
      if (next < side.edge.begin[a] || next >= side.edge.end[a]) continue;
      if (in_jet(ghost + towards * grid.stride(a)) != in_jet(ghost)) return true;
    }
  }
  return false;
}

// How many steps lead from a point to the edge of the patch, if it is near.
double steps_to_edge(const DomainSide& side, const Vec3& start, const Vec3& step) {
  const bool inside = side.options->patch(start);
  const auto is_beyond = [&](double steps) {
    return side.options->patch(start + steps * step) != inside;
  };
  for (int whole = 0; whole < kNozzleReach; ++whole) {
    if (!is_beyond(whole + 1)) continue;
    double steps = whole + 0.5;
    double change = 0.25;
    for (int n = 0; n < kNozzleHalvings; ++n, change /= 2)
      steps += is_beyond(steps) ? -change : change;
    return steps;
  }
  return kInfinity;
}

// In cells, to the line through the edge's nearest point along each axis of the side.
double distance_to_nozzle(const Grid& grid, const DomainSide& side, const Cell& cell) {
  const Vec3 start = side.point_beside(grid, cell);
  double inverse_square = 0;
  for (int a = 0; a < grid.dimension(); ++a) {
    if (a == side.axis) continue;
    Vec3 step;
    step[a] = grid.axis(a).width[cell[a]];
    const double steps =
        std::min(steps_to_edge(side, start, step), steps_to_edge(side, start, -1.0 * step));
    inverse_square += 1 / (steps * steps);
  }
  return inverse_square > 0 ? 1 / std::sqrt(inverse_square) : kInfinity;
}

// The wall of a jet runs across the side, and the patch holds it in place. To carry on its tilt
// would pinch the jet off, or let it creep along the side.
std::optional<double> distance_to_jet(const LevelSet& level_set, const DomainSide& side,
                                      const Cell& cell, Index ghost) {
  if (!side.options->patch || !is_on_wall_of_jet(level_set, side, cell, ghost)) return std::nullopt;
  const double distance = distance_to_nozzle(level_set.grid, side, cell);
  if (distance == kInfinity) return std::nullopt;
  const bool spilt =
      level_set.material[ghost] == side.options->material && !side.feeds(level_set.grid, cell);
  return spilt ? 0 : distance;
}

}  // namespace

// The ghosts are upwind of an interface that enters, so they must carry on its slope.
void continue_inflow(const DomainSide& side, int layer, LevelSet& level_set) {
  const ByteField& material = level_set.material;
  RealField& distance = level_set.distance;
  level_set.grid.for_each(side.edge, [&](const Cell& cell, Index index) {
    const Index ghost = index + layer * side.step;
    if (material[ghost] != material[index]) {
      distance[ghost] = layer - std::min(distance[index], 1.0);
    } else if (const auto to_jet = distance_to_jet(level_set, side, cell, ghost)) {
      distance[ghost] = *to_jet;
    } else {
      const double rise = distance[index] - level_set.depth(material[index], index - side.step);
      distance[ghost] = std::min(distance[index] + layer * std::clamp(rise, 0.0, 1.0), kFar);
    }
  });
}

}  // namespace starstate
