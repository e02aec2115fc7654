// The slope of the velocity towards a wall, in a group of cut cells.
//
//       |  outer  |  host   | ##|     The fluid does not cross the wall, which gives one slope. The
//       |         |<--group-->##|     cell outside gives another, and the smaller is taken.
//
// Without it the pressure at a stagnation point would be of first order.
#pragma once

#include "flow/state.hpp"
#include "interface/walls.hpp"

namespace starstate::conservative {

struct WallSlope {
  int side = 0;       ///< Of the host, towards the wall: -1 or 1. Zero if there is no slope.
  double change = 0;  ///< Of the velocity along the axis, from the group's centre to the wall.
};

/// Of a host that a wall closes on one side along the axis, directly or through one member.
WallSlope wall_slope(const Grid& grid, const Walls& walls, const FlowState& state, const Cell& host,
                     int axis);

}  // namespace starstate::conservative
