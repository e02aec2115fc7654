// The exact part of a box that lies within a radius of the origin, or of the x axis.
#pragma once

#include "geometry/extent.hpp"

namespace starstate {

/// Of a box in three dimensions, within a cylinder about the x axis.
double fraction_in_cylinder(const Extent& box, double radius);

/// Of a box in three dimensions, within a ball.
double fraction_in_ball(const Extent& box, double radius);

/// Of the ring that a box in x and y makes about the x axis, within a ball.
double fraction_of_ring_in_ball(const Extent& box, double radius);

}  // namespace starstate
