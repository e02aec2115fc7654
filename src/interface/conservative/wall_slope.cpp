#include "interface/conservative/wall_slope.hpp"

#include <cmath>

namespace starstate::conservative {

WallSlope wall_slope(const Grid& grid, const Walls& walls, const FlowState& state, const Cell& host,
                     int axis) {
  const Cuts& cuts = walls.cuts();
  const Index own = grid.index(host);
  for (const int end : {0, 1}) {
    const int side = 2 * end - 1;
    const Index outer = own - side * grid.stride(axis);
    Cell last = host;
    double length = cuts.uncovered[own];  // in cells
    if (walls.aperture(own, axis, end) > 0) {
      last[axis] += side;
      if (!walls.has_other_host(grid.index(last)) || walls.host_of(last) != host) continue;
      length += cuts.uncovered[grid.index(last)];
    }
    const Index beyond = grid.index(last) + side * grid.stride(axis);
    const int body = cuts.body[beyond];
    if (walls.aperture(grid.index(last), axis, end) > 0 || body == kNoBody ||
        walls.aperture(own, axis, 1 - end) == 0 || walls.has_other_host(outer) ||
        state.density[outer] == 0)
      continue;

    const Vec3 area = cuts.wall_area(grid, last);
    if (dot(area, area) == 0) continue;
    const Vec3 slip = state.velocity_at(own) - walls.velocities[body];
    const double to_wall = -dot(slip, area) * area[axis] / dot(area, area);
    const double from_outside =
        (state.velocity[axis][own] - state.velocity[axis][outer]) * length / (length + 1);
    if (to_wall * from_outside <= 0) return {};
    return {side, std::abs(to_wall) < std::abs(from_outside) ? to_wall : from_outside};
  }
  return {};
}

}  // namespace starstate::conservative
