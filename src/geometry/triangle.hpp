// One triangle: how far it is from a point, and whether a ray passes through it.
#pragma once

#include <array>
#include <span>

#include "geometry/extent.hpp"

namespace starstate {

/// Its corners may coincide, so that it also serves as a segment or a point.
using Triangle = std::array<Vec3, 3>;

/// Twice the area in length, towards the side from which the corners run anticlockwise.
inline Vec3 area_normal(const Triangle& triangle) {
  const Vec3 a = triangle[1] - triangle[0];
  const Vec3 b = triangle[2] - triangle[0];
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

Extent box_around(std::span<const Triangle> triangles);

double squared_distance(const Triangle& triangle, const Vec3& point);

/// False for a triangle of no area.
bool meets(const Triangle& triangle, const Extent& box);

/// The sign of the normal's x if the ray from the point along +x passes through the triangle, and
/// otherwise 0. A ray through an edge or a corner counts as passing just beside it, the same way
/// for every triangle that shares it, so that a closed surface has no leak and no double count.
int crossing_along_x(const Triangle& triangle, const Vec3& point);

}  // namespace starstate
