// Each is a sum, with alternating signs over the box's corners, of the part of the disc or ball
// that lies beyond a corner.
#include "geometry/round_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace starstate {
namespace {

// Calls add(corner, sign). An interval across zero is folded into two that begin at zero.
template <class Add>
void for_each_corner(const Extent& box, int axis, int end, Vec3 corner, double sign, Add&& add) {
  if (axis == end) return add(corner, sign);
  const auto at = [&](double coordinate, double weight) {
    corner[axis] = std::abs(coordinate);
    for_each_corner(box, axis + 1, end, corner, sign * weight, add);
  };
  at(box.lower[axis], box.lower[axis] < 0 ? -1 : 1);
  at(box.upper[axis], box.upper[axis] > 0 ? -1 : 1);
  if (box.lower[axis] < 0 && box.upper[axis] > 0) at(0, 2);
}

struct Segment {
  double area = 0;
  double angle = 0;  // Of its arc.
};

// Of a disc, where y > b and z > c. The corner must lie within it.
Segment beyond_corner(double radius_squared, double b, double c) {
  const double along_b = std::sqrt(std::max(radius_squared - c * c, 0.0));
  const double along_c = std::sqrt(std::max(radius_squared - b * b, 0.0));
  const double angle = std::atan2(along_b * along_c - b * c, b * along_b + c * along_c);
  return {0.5 * (radius_squared * angle - b * (along_c - c) - c * (along_b - b)), angle};
}

// By the divergence theorem, with the area of the curved face from that of Gauss and Bonnet.
double ball_beyond_corner(double radius, const Vec3& corner) {
  double solid_angle = -std::numbers::pi;
  double flat = 0;
  for (int n = 0; n < 3; ++n) {
    const double a = corner[n];
    const double b = corner[(n + 1) % 3];
    const Segment face = beyond_corner(radius * radius - a * a, b, corner[(n + 2) % 3]);
    const double height = std::sqrt(std::max(radius * radius - a * a - b * b, 0.0));
    solid_angle += std::atan2(radius * height, a * b) - a / radius * face.angle;
    flat += a * face.area;
  }
  return (radius * radius * radius * solid_angle - flat) / 3;
}

}  // namespace

double fraction_in_cylinder(const Extent& box, double radius) {
  double area = 0;
  for_each_corner(box, 1, 3, {}, 1, [&](const Vec3& corner, double sign) {
    if (norm(corner) < radius)
      area += sign * beyond_corner(radius * radius, corner[1], corner[2]).area;
  });
  return area / (box.widths()[1] * box.widths()[2]);
}

double fraction_in_ball(const Extent& box, double radius) {
  double volume = 0;
  for_each_corner(box, 0, 3, {}, 1, [&](const Vec3& corner, double sign) {
    if (norm(corner) < radius) volume += sign * ball_beyond_corner(radius, corner);
  });
  const Vec3 widths = box.widths();
  return volume / (widths[0] * widths[1] * widths[2]);
}

double fraction_of_ring_in_ball(const Extent& box, double radius) {
  double volume = 0;  // Over pi.
  for_each_corner(box, 0, 2, {}, 1, [&](const Vec3& corner, double sign) {
    if (norm(corner) >= radius) return;
    const double reach = std::sqrt(radius * radius - corner[1] * corner[1]);
    volume += sign * (reach - corner[0]) * (reach - corner[0]) * (2 * reach + corner[0]) / 3;
  });
  return volume / (box.widths()[0] * box.widths()[1] * 2 * box.center()[1]);
}

}  // namespace starstate
