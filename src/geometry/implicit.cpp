#include "geometry/implicit.hpp"

#include <algorithm>
#include <utility>

#include "geometry/thresholds.hpp"
#include "geometry/triangle_tree.hpp"

namespace starstate {
namespace {

using Function = std::function<double(const Vec3&)>;

// The distance where there is no surface. Its square must not overflow.
constexpr double kFarAway = 1e150;

bool is_inside(double value) { return value <= 0; }

// Two points very near to each other, on either side of the surface, from two that are far apart.
std::array<Vec3, 2> close_in(const Function& function, std::array<Vec3, 2> ends) {
  const bool starts_inside = is_inside(function(ends[0]));
  for (int n = 0; n < kZeroHalvings; ++n) {
    const Vec3 middle = 0.5 * (ends[0] + ends[1]);
    ends[is_inside(function(middle)) == starts_inside ? 0 : 1] = middle;
  }
  return ends;
}

struct Zeros {
  std::vector<Triangle> points;
  bool has_jump = false;
};

Zeros find_zeros(const Function& function, const Lattice& lattice) {
  std::vector<double> values(lattice.size());
  for (std::size_t n = 0; n < values.size(); ++n) values[n] = function(lattice.point(n));
  Zeros zeros;
  for (int a = 0; a < lattice.dimension; ++a) {
    const std::size_t stride = lattice.stride(a);
    for (std::size_t n = stride; n < values.size(); ++n) {
      if (is_inside(values[n]) == is_inside(values[n - stride]) || lattice.place(n, a) == 0)
        continue;
      const auto [near, far] = close_in(function, {lattice.point(n - stride), lattice.point(n)});
      zeros.points.push_back({near, near, near});
      const Vec3 nudge = kSlopeStep / 2 * (lattice.point(n) - lattice.point(n - stride));
      const std::array beside{function(near - nudge), function(far + nudge)};
      const double rise = std::abs(beside[1] - beside[0]);
      // Where it is level on one side, its slope says no more about the distance than at a jump.
      const bool is_level = beside[0] == function(near) || beside[1] == function(far);
      if (is_level ||
          !(rise <= kSteepestZero * kSlopeStep * std::abs(values[n] - values[n - stride])))
        zeros.has_jump = true;
    }
  }
  return zeros;
}

class Implicit final : public Figure {
 public:
  Implicit(Function function, const Zeros& zeros, int dimension, double finest_cell)
      : function_(std::move(function)),
        zeros_(zeros.points),
        has_jump_(zeros.has_jump),
        dimension_(dimension),
        step_(kSlopeStep * finest_cell) {}

  double distance(const Vec3& point) const override {
    const double value = function_(point);
    const double size = has_jump_ ? by_sign_alone(point, is_inside(value))
                                  : zeros_.distance(point, by_slope(point, value));
    return is_inside(value) ? -size : std::max(size, std::numeric_limits<double>::min());
  }

  Extent bounds() const override { return kEverywhere; }

 private:
  // The steeper of the two sides would do at a ridge, but is only right to first order.
  double by_slope(const Vec3& point, double value) const {
    if (value == 0) return 0;
    Vec3 slope;
    for (int a = 0; a < dimension_; ++a) {
      const double ahead = function_(point + step_ * unit_vector(a)) - value;
      const double behind = value - function_(point - step_ * unit_vector(a));
      const bool is_smooth = ahead * behind > 0;
      const double rise =
          is_smooth ? 0.5 * (ahead + behind) : std::fmax(std::abs(ahead), std::abs(behind));
      slope[a] = rise / (step_ * value);
    }
    return std::fmin(1 / norm(slope), kFarAway);
  }

  // To the plane through the nearest zeros along each axis. A surface at a distance d meets one of
  // the axes within 2 d.
  double by_sign_alone(const Vec3& point, bool inside) const {
    const double sampled = zeros_.distance(point);
    Vec3 nearness;
    for (int way = 0; way < 2 * dimension_; ++way) {
      const Vec3 end = point + (way % 2 == 0 ? 2 : -2) * sampled * unit_vector(way / 2);
      if (is_inside(function_(end)) == inside) continue;
      const double reach = norm(close_in(function_, {point, end})[0] - point);
      nearness[way / 2] = std::max(nearness[way / 2], 1 / reach);
    }
    return std::min(sampled, 1 / norm(nearness));
  }

  Function function_;
  TriangleTree zeros_;
  bool has_jump_;
  int dimension_;
  double step_;
};

// The largest of the parts' distances for a sign of 1, and the least for -1.
class Combination final : public Figure {
 public:
  Combination(std::vector<Shape> parts, double sign) : parts_(std::move(parts)), sign_(sign) {}

  double distance(const Vec3& point) const override {
    double most = -kFarAway;
    for (const Shape& part : parts_) most = std::max(most, sign_ * signed_distance(part, point));
    return sign_ * most;
  }

  Extent bounds() const override { return kEverywhere; }

 private:
  std::vector<Shape> parts_;
  double sign_;
};

}  // namespace

Shape implicit(Function function, const Lattice& lattice, double finest_cell) {
  const Zeros zeros = find_zeros(function, lattice);
  return std::make_shared<Implicit>(std::move(function), zeros, lattice.dimension, finest_cell);
}

Shape intersection_of(std::vector<Shape> parts) {
  return std::make_shared<Combination>(std::move(parts), 1);
}

Shape union_of(std::vector<Shape> parts) {
  return std::make_shared<Combination>(std::move(parts), -1);
}

}  // namespace starstate
