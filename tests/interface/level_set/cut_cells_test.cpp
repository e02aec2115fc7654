#include <gtest/gtest.h>

#include <random>

#include "interface/level_set/cut_cells.hpp"

namespace starstate {
namespace {

double counted_fraction(double depth, const Vec3& gradient) {
  constexpr int kPoints = 40;
  const auto at = [](int n) { return (n % kPoints + 0.5) / kPoints - 0.5; };
  int outside = 0;
  for (int n = 0; n < kPoints * kPoints * kPoints; ++n) {
    const Vec3 point{at(n), at(n / kPoints), at(n / kPoints / kPoints)};
    outside += depth + dot(gradient, point) < 0 ? 1 : 0;
  }
  return 1.0 * outside / (kPoints * kPoints * kPoints);
}

TEST(CutCells, FractionsMatchACountOfPoints) {
  std::mt19937 chance(3);
  std::uniform_real_distribution<double> any(-1, 1);
  for (int n = 0; n < 30; ++n) {
    const Vec3 gradient{any(chance), any(chance), n % 3 == 0 ? 0 : any(chance)};
    const double depth = 0.7 * any(chance);
    EXPECT_NEAR(fraction_outside(depth, gradient), counted_fraction(depth, gradient), 3e-3);
  }
  EXPECT_DOUBLE_EQ(fraction_outside(0.2, {0, -1, 0}), 0.3);
}

}  // namespace
}  // namespace starstate
