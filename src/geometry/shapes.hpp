// The solids from which a deck paints its regions.
#pragma once

#include <limits>
#include <memory>
#include <variant>

#include "geometry/extent.hpp"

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

/// What passes through a box, of a surface with flat faces.
struct Facet {
  enum Kind {
    kUnknown,
    kNoFace,
    kAcrossAxis,  ///< A face at right angles to an axis, and perhaps others.
    kOnePlane,
  };
  Kind kind = kUnknown;
  Halfspace plane = {};  ///< Its normal may point either way.
  int axis = 0;
};

/// A shape that is more than a few numbers, and need not be convex. ellipsoid.hpp, polyhedron.hpp
/// and implicit.hpp make them.
class Figure {
 public:
  virtual ~Figure() = default;
  virtual double distance(const Vec3& point) const = 0;
  virtual Extent bounds() const = 0;
  virtual Facet facet_in(const Extent& /*box*/) const { return {}; }
};

struct Outside;

using Shape =
    std::variant<Halfspace, Sphere, Cuboid, Cone, Capsule, std::shared_ptr<const Figure>, Outside>;

/// All that another shape leaves. Made by outside_of().
struct Outside {
  std::shared_ptr<const Shape> hole;
};

Shape outside_of(const Shape& shape);

/// The hole of an Outside, and any other shape itself.
const Shape& as_drawn(const Shape& shape);

/// Negative inside. Within a figure it may measure to a face between two of its parts.
double signed_distance(const Shape& shape, const Vec3& point);

inline constexpr Extent kEverywhere = [] {
  constexpr double kEndless = std::numeric_limits<double>::infinity();
  return Extent{{-kEndless, -kEndless, -kEndless}, {kEndless, kEndless, kEndless}};
}();

/// The least box that holds the shape. Infinite where the shape is, and for a formula.
Extent bounds_of(const Shape& shape);

/// A shape that may wrap around periodic axes.
struct Solid {
  Shape shape;
  Vec3 period = {};  ///< Zero along an axis where it does not wrap.
  Vec3 home = {};    ///< The middle of the shape, along the axes where it does.

  /// From a point to its image nearest the shape.
  Vec3 shift_at(const Vec3& point) const {
    Vec3 shift;
    for (int a = 0; a < 3; ++a) {
      if (period[a] > 0) shift[a] = period[a] * std::round((home[a] - point[a]) / period[a]);
    }
    return shift;
  }
  double distance(const Vec3& point) const {
    return signed_distance(shape, point + shift_at(point));
  }
};

}  // namespace starstate
