#include "geometry/shapes.hpp"

#include <algorithm>
#include <limits>

namespace starstate {
namespace {

double distance_to_segment(const Vec3& point, const Vec3& from, const Vec3& to) {
  const Vec3 span = to - from;
  const double length_squared = dot(span, span);
  const double along = length_squared > 0 ? dot(point - from, span) / length_squared : 0;
  return norm(point - from - std::clamp(along, 0.0, 1.0) * span);
}

double distance_to(const Halfspace& shape, const Vec3& point) {
  return dot(shape.point - point, shape.normal) / norm(shape.normal);
}

double distance_to(const Sphere& shape, const Vec3& point) {
  return norm(point - shape.center) - shape.radius;
}

double distance_to(const Cuboid& shape, const Vec3& point) {
  Vec3 outside;
  double nearest = -std::numeric_limits<double>::infinity();
  for (int a = 0; a < 3; ++a) {
    if (shape.min[a] == shape.max[a]) continue;
    const double beyond = std::max(shape.min[a] - point[a], point[a] - shape.max[a]);
    outside[a] = std::max(beyond, 0.0);
    nearest = std::max(nearest, beyond);
  }
  return nearest > 0 ? norm(outside) : nearest;
}

// In the plane through the axis and the point, the cone is a trapezium.
double distance_to(const Cone& shape, const Vec3& point) {
  const double length = norm(shape.to - shape.from);
  const Vec3 direction = (1 / length) * (shape.to - shape.from);
  const double along = dot(point - shape.from, direction);
  const Vec3 planar{along, norm(point - shape.from - along * direction), 0};
  const Vec3 near_rim{0, shape.from_radius, 0};
  const Vec3 far_rim{length, shape.to_radius, 0};
  const double distance = std::min({distance_to_segment(planar, {}, near_rim),
                                    distance_to_segment(planar, near_rim, far_rim),
                                    distance_to_segment(planar, far_rim, {length, 0, 0})});
  const double radius = std::lerp(shape.from_radius, shape.to_radius, along / length);
  return along > 0 && along < length && planar[1] < radius ? -distance : distance;
}

double distance_to(const Capsule& shape, const Vec3& point) {
  return distance_to_segment(point, shape.from, shape.to) - shape.radius;
}

double distance_to(const std::shared_ptr<const Figure>& shape, const Vec3& point) {
  return shape->distance(point);
}

double distance_to(const Outside& shape, const Vec3& point) {
  return -signed_distance(*shape.hole, point);
}

Extent bounds(const std::shared_ptr<const Figure>& shape) { return shape->bounds(); }

Extent bounds(const Outside& /*shape*/) { return kEverywhere; }

Extent bounds(const Halfspace& shape) {
  Extent box = kEverywhere;
  for (int a = 0; a < 3; ++a) {
    if (shape.normal[(a + 1) % 3] != 0 || shape.normal[(a + 2) % 3] != 0) continue;
    (shape.normal[a] > 0 ? box.lower : box.upper)[a] = shape.point[a];
  }
  return box;
}

Extent bounds(const Cuboid& shape) {
  Extent box = kEverywhere;
  for (int a = 0; a < 3; ++a) {
    if (shape.min[a] == shape.max[a]) continue;
    box.lower[a] = shape.min[a];
    box.upper[a] = shape.max[a];
  }
  return box;
}

Extent bounds(const Cone& shape) {
  const Vec3 span = shape.to - shape.from;
  Extent box;
  for (int a = 0; a < 3; ++a) {
    const double tilt = std::hypot(span[(a + 1) % 3], span[(a + 2) % 3]) / norm(span);
    box.lower[a] =
        std::min(shape.from[a] - tilt * shape.from_radius, shape.to[a] - tilt * shape.to_radius);
    box.upper[a] =
        std::max(shape.from[a] + tilt * shape.from_radius, shape.to[a] + tilt * shape.to_radius);
  }
  return box;
}

Extent bounds(const Capsule& shape) {
  Extent box;
  for (int a = 0; a < 3; ++a) {
    box.lower[a] = std::min(shape.from[a], shape.to[a]) - shape.radius;
    box.upper[a] = std::max(shape.from[a], shape.to[a]) + shape.radius;
  }
  return box;
}

Extent bounds(const Sphere& shape) {
  return bounds(Capsule{shape.center, shape.center, shape.radius});
}

}  // namespace

Shape outside_of(const Shape& shape) {
  if (std::holds_alternative<Outside>(shape)) return as_drawn(shape);
  return Outside{std::make_shared<const Shape>(shape)};
}

const Shape& as_drawn(const Shape& shape) {
  const Outside* outside = std::get_if<Outside>(&shape);
  return outside == nullptr ? shape : *outside->hole;
}

double signed_distance(const Shape& shape, const Vec3& point) {
  return std::visit([&](const auto& solid) { return distance_to(solid, point); }, shape);
}

Extent bounds_of(const Shape& shape) {
  return std::visit([](const auto& solid) { return bounds(solid); }, shape);
}

}  // namespace starstate
