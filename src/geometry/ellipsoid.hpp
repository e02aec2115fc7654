// The distance from a point p to an ellipsoid with radii r_i along its own axes. The nearest point
// is q_i = r_i^2 p_i / (r_i^2 + m), where the Lagrange multiplier m is the largest root of
//
//     sum_i (r_i p_i / (r_i^2 + m))^2 = 1.
#pragma once

#include "geometry/shapes.hpp"

namespace starstate {

/// The radii lie along x, y and z, turned by the shortest way until the first lies along the unit
/// vector `direction`. It has no end along an axis whose radius is zero.
Shape ellipsoid(const Vec3& center, const Vec3& radii, const Vec3& direction = {1, 0, 0});

}  // namespace starstate
