#include "geometry/ellipsoid.hpp"

#include <algorithm>

namespace starstate {
namespace {

std::array<Vec3, 3> axes_along(const Vec3& direction) {
  const Vec3 d = std::copysign(1.0, direction[0]) * direction;
  const double turn = 1 / (1 + d[0]);
  return {d, Vec3{-d[1], 1 - turn * d[1] * d[1], -turn * d[1] * d[2]},
          Vec3{-d[2], -turn * d[1] * d[2], 1 - turn * d[2] * d[2]}};
}

// Lengths are in units of the least radius, and the unknown is s = 1 + m, which is positive.
class Ellipsoid final : public Figure {
 public:
  Ellipsoid(const Vec3& center, const Vec3& radii, const Vec3& direction)
      : center_(center), axes_(axes_along(direction)) {
    for (const double radius : radii) unit_ = radius > 0 ? std::min(unit_, radius) : unit_;
    for (int a = 0; a < 3; ++a) {
      radii_[a] = radii[a] / unit_;
      excess_[a] = radii[a] > 0 ? radii_[a] * radii_[a] - 1 : 0;
    }
  }

  double distance(const Vec3& point) const override {
    // In a plane of symmetry the root may be s = 0. The point is moved just out of it.
    constexpr double kOffPlane = 1e-14;
    Vec3 own;
    for (int a = 0; a < 3; ++a) {
      if (radii_[a] > 0)
        own[a] = std::max(std::abs(dot(point - center_, axes_[a])) / unit_, kOffPlane);
    }
    const double s = root_for(own);
    for (int a = 0; a < 3; ++a) own[a] /= s + excess_[a];
    return unit_ * (s - 1) * norm(own);
  }

  Extent bounds() const override {
    Extent box = kEverywhere;
    for (int a = 0; a < 3; ++a) {
      if (radii_[a] == 0) continue;
      const double reach =
          unit_ * norm({radii_[0] * axes_[0][a], radii_[1] * axes_[1][a], radii_[2] * axes_[2][a]});
      box.lower[a] = center_[a] - reach;
      box.upper[a] = center_[a] + reach;
    }
    return box;
  }

 private:
  // Newton's method on 1 / sqrt(sum), which is concave and nearly straight: from below, it rises
  // to the root and never passes it.
  double root_for(const Vec3& own) const {
    double s = 0;
    for (int a = 0; a < 3; ++a) s = std::max(s, radii_[a] * own[a] - excess_[a]);
    while (true) {
      double sum = 0;
      double slope = 0;
      for (int a = 0; a < 3; ++a) {
        const double term = radii_[a] * own[a] / (s + excess_[a]);
        sum += term * term;
        slope += term * term / (s + excess_[a]);
      }
      const double next = s + (std::sqrt(sum) - 1) * sum / slope;
      if (!(next > s)) return s;
      s = next;
    }
  }

  Vec3 center_;
  std::array<Vec3, 3> axes_;
  double unit_ = std::numeric_limits<double>::infinity();
  Vec3 radii_;
  Vec3 excess_;  // r^2 - 1.
};

}  // namespace

Shape ellipsoid(const Vec3& center, const Vec3& radii, const Vec3& direction) {
  return std::make_shared<Ellipsoid>(center, radii, direction);
}

}  // namespace starstate
