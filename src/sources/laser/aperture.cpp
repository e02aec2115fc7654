#include "sources/laser/aperture.hpp"

#include <algorithm>
#include <numbers>

#include "sources/thresholds.hpp"

namespace starstate {
namespace {

Vec3 cross(const Vec3& a, const Vec3& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

// Point n of `count` on [0, 1], of equal weight: two-point Gauss rules on equal panels.
double gauss_point(int n, int count) {
  const double offset = n % 2 == 0 ? 1 - std::numbers::inv_sqrt3 : std::numbers::inv_sqrt3;
  return (n + offset) / count;
}

}  // namespace

Aperture::Aperture(const LaserOptions& laser, const Grid& grid)
    : laser_(laser),
      dimension_(grid.dimension()),
      axisymmetric_(grid.geometry() == Geometry::kAxisymmetric),
      parallel_(std::abs(laser.half_angle) < kParallelAngle),
      lit_radius_(std::min(laser.radius, kLitWaists * laser.waist.value_or(laser.radius))),
      pivot_(parallel_
                 ? laser.origin
                 : laser.origin - laser.radius / std::tan(laser.half_angle) * laser.direction),
      rim_(find_rim()) {}

std::vector<Vec3> Aperture::find_rim() const {
  const Vec3& origin = laser_.origin;
  if (dimension_ == 1) return {origin};
  if (axisymmetric_) return {origin, origin + lit_radius_ * unit_vector(1)};
  const bool near_z = std::abs(laser_.direction[2]) > 0.9;
  const Vec3 normal = cross(laser_.direction, unit_vector(near_z ? 0 : 2));
  const Vec3 first = lit_radius_ / norm(normal) * normal;
  if (dimension_ == 2) return {origin - first, origin + first};
  const Vec3 second = cross(laser_.direction, first);
  std::vector<Vec3> rim(kRimPoints);
  for (int n = 0; n < kRimPoints; ++n) {
    const double angle = 2 * std::numbers::pi * n / kRimPoints;
    rim[n] = origin + std::cos(angle) * first + std::sin(angle) * second;
  }
  return rim;
}

Aperture::Ray Aperture::ray(const Fan& fan, const Tube& tube,
                            const std::array<double, 2>& across) const {
  Vec3 point = fan.anchor * unit_vector(fan.axis);
  Vec3 heading = fan.sign * unit_vector(fan.axis);
  for (int n = 0; n < 2; ++n) {
    const Spread& spread = fan.across[n];
    if (spread.axis >= dimension_) continue;
    const int edge = tube.place[n];
    const double label = std::lerp(spread.edges[edge], spread.edges[edge + 1], across[n]);
    point[spread.axis] = spread.position(label, 0);
    heading[spread.axis] = spread.drift + label * spread.growth;
  }
  const double forward = dot(heading, laser_.direction);
  if (forward <= 0) return {};
  const double start = dot(laser_.origin - point, laser_.direction) / forward;
  const double radius = norm(point + start * heading - laser_.origin);
  if (dimension_ > 1 && radius > lit_radius_) return {};

  // The area of the disc for each unit of the labels, up to a constant.
  const double area = (axisymmetric_ ? radius : 1) / std::pow(forward, dimension_);
  const double waists = laser_.waist ? radius / *laser_.waist : 0;
  return {area * std::exp(-2 * waists * waists), start, norm(heading)};
}

Tube Aperture::tube(const Fan& fan, const std::array<int, 2>& place) const {
  Tube tube{.place = place};
  const auto lit = [&](double first, double second) {
    return ray(fan, tube, {first, second}).power > 0;
  };
  const int count = lit(0, 0) && lit(0, 1) && lit(1, 0) && lit(1, 1) ? kSmoothPoints : kCutPoints;
  double path = 0;
  std::array<double, 2> moment{};
  for (int n = 0; n < count * count; ++n) {
    const std::array across{gauss_point(n % count, count), gauss_point(n / count, count)};
    const Ray sample = ray(fan, tube, across);
    tube.power += sample.power;
    tube.start += sample.power * sample.start;
    path += sample.power * sample.secant;
    for (int b = 0; b < 2; ++b) moment[b] += sample.power * sample.secant * (across[b] - 0.5);
  }
  if (tube.power == 0) return tube;
  tube.start /= tube.power;
  tube.secant = path / tube.power;
  for (int b = 0; b < 2; ++b) {
    const std::vector<double>& edges = fan.across[b].edges;
    tube.power *= (edges[place[b] + 1] - edges[place[b]]) / count;
    // A steeper line would go negative at one edge.
    tube.tilt[b] = std::clamp(12 * moment[b] / path, -2.0, 2.0);
  }
  return tube;
}

}  // namespace starstate
