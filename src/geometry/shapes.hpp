// The solids from which a deck paints its regions.
#pragma once

#include <variant>

#include "geometry/vector.hpp"

namespace starstate {

/// The side that the normal points to.
struct Halfspace {
  Vec3 point;
  Vec3 normal;
};

struct Sphere {
  Vec3 center;
  double radius = 0;
};

/// Unbounded along an axis where min equals max, as along those that the mesh does not use.
struct Cuboid {
  Vec3 min;
  Vec3 max;
};

/// A truncated cone with flat ends. A cylinder is one with equal radii.
struct Cone {
  Vec3 from;
  Vec3 to;
  double from_radius = 0;
  double to_radius = 0;
};

/// The points within `radius` of a segment.
struct Capsule {
  Vec3 from;
  Vec3 to;
  double radius = 0;
};

using Shape = std::variant<Halfspace, Sphere, Cuboid, Cone, Capsule>;

/// Negative inside.
double signed_distance(const Shape& shape, const Vec3& point);

}  // namespace starstate
