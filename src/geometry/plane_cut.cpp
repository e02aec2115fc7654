#include "geometry/plane_cut.hpp"

#include <algorithm>
#include <cmath>

namespace starstate {
namespace {

// The sizes of a normal's components, in rising order.
using Slopes = std::array<double, 3>;

Slopes slopes_of(const Vec3& normal) {
  Slopes m{std::abs(normal[0]), std::abs(normal[1]), std::abs(normal[2])};
  for (const int n : {0, 1, 0}) {
    if (m[n + 1] < m[n]) std::swap(m[n], m[n + 1]);
  }
  return m;
}

// The volume within `cut` of the lowest corner, up to half of the cube.
double corner_volume(const Slopes& m, double cut) {
  if (cut <= 0) return 0;
  if (cut >= m[0] + m[1]) return (cut - 0.5 * (m[0] + m[1])) / m[2];
  const auto wedge = [&](double x) {
    if (x <= 0) return 0.0;
    return x < m[0] ? x * x * x / (6 * m[0]) : 0.5 * (x * (x - m[0]) + m[0] * m[0] / 3);
  };
  return (wedge(cut) - wedge(cut - m[1]) - wedge(cut - m[2])) / (m[1] * m[2]);
}

// Its derivative, for m[1] <= cut <= m[0] + m[1].
double corner_area(const Slopes& m, double cut) {
  const auto sliver = [&](double x) { return x > 0 ? x * x / (2 * m[0]) : 0; };
  return (cut - 0.5 * m[0] - sliver(cut - m[1]) - sliver(cut - m[2])) / (m[1] * m[2]);
}

double corner_cut(const Slopes& m, double volume) {
  const double slab = m[2] * volume + 0.5 * (m[0] + m[1]);
  if (slab >= m[0] + m[1]) return slab;
  const double scaled = m[1] * m[2] * volume;
  if (6 * scaled < m[0] * m[0]) return std::cbrt(6 * m[0] * scaled);
  double cut = 0.5 * m[0] + std::sqrt(2 * scaled - m[0] * m[0] / 12);
  if (cut <= m[1] || m[0] == 0) return cut;
  // The volume is a convex cubic here, and the wedge's cut lies just short of the root.
  constexpr int kNewtonSteps = 4;
  for (int n = 0; n < kNewtonSteps; ++n)
    cut = std::min(cut + (volume - corner_volume(m, cut)) / corner_area(m, cut), m[0] + m[1]);
  return cut;
}

}  // namespace

double fraction_below(const Vec3& normal, double offset) {
  const Slopes m = slopes_of(normal);
  const double smaller_part = corner_volume(m, 0.5 * (m[0] + m[1] + m[2]) - std::abs(offset));
  return offset > 0 ? 1 - smaller_part : smaller_part;
}

double offset_for(const Vec3& normal, double fraction) {
  const Slopes m = slopes_of(normal);
  const double depth = 0.5 * (m[0] + m[1] + m[2]) - corner_cut(m, std::min(fraction, 1 - fraction));
  return fraction > 0.5 ? depth : -depth;
}

}  // namespace starstate
