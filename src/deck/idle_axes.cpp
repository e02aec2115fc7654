#include "deck/idle_axes.hpp"

#include <algorithm>

namespace starstate::deck {
namespace {

bool is_closed(const BoundarySide& side) {
  return !side.is_open() && side.type != BoundaryType::kOutflow;
}

// Walls must stop a motion across the axis, and sound must then be followed from one to the other.
bool may_move_along(const Problem& problem, int axis) {
  const auto moves = [&](const Region& region) {
    return region.state.velocity[axis] != 0 || region.varying;
  };
  const auto drives = [&](const auto& sides) {
    return std::ranges::any_of(sides, [&](const BoundarySide& side) {
      return side.state.velocity[axis] != 0 || side.wall_velocity[axis] != 0 || side.varying;
    });
  };
  return problem.sources.gravity[axis] != 0 || !problem.initial.snapshot.empty() ||
         !problem.bodies.empty() || std::ranges::any_of(problem.initial.regions, moves) ||
         std::ranges::any_of(problem.boundaries.sides, drives);
}

}  // namespace

void mark_idle_axes(Problem& problem) {
  std::vector<AxisOptions>& axes = problem.mesh.axes;
  const auto is_one_cell = [](const AxisOptions& axis) { return count_cells(axis) == 1; };
  if (std::ranges::all_of(axes, is_one_cell)) return;
  for (int a = 0; a < std::ssize(axes); ++a) {
    axes[a].is_idle = is_one_cell(axes[a]) && radial_power(problem.mesh.geometry, a) == 0 &&
                      std::ranges::all_of(problem.boundaries.sides[a], is_closed) &&
                      !may_move_along(problem, a);
  }
}

}  // namespace starstate::deck
