#include <gtest/gtest.h>

#include <random>

#include "interface/cut_cells.hpp"
#include "interface/shapes.hpp"

namespace starstate {
namespace {

TEST(Shapes, DistancesAreEuclidean) {
  EXPECT_DOUBLE_EQ(signed_distance(Halfspace{{1, 0, 0}, {1, 0, 0}}, {3, 7, 0}), -2);
  EXPECT_DOUBLE_EQ(signed_distance(Sphere{{1, 1, 1}, 2}, {4, 5, 1}), 3);
  EXPECT_DOUBLE_EQ(signed_distance(Cuboid{{0, 0, 0}, {1, 1, 0}}, {4, 5, 0}), 5);
  EXPECT_DOUBLE_EQ(signed_distance(Cuboid{{0, 0, 0}, {4, 2, 6}}, {2, 1.5, 3}), -0.5);
  EXPECT_DOUBLE_EQ(signed_distance(Capsule{{0, 0, 0}, {2, 0, 0}, 1}, {5, 0, 4}), 4);
  EXPECT_DOUBLE_EQ(signed_distance(Cone{{0, 0, 0}, {2, 0, 0}, 1, 1}, {5, 0, 5}), 5);
  // The flank of this cone is the line 3 x + 4 y = 12.
  EXPECT_NEAR(signed_distance(Cone{{0, 0, 0}, {4, 0, 0}, 3, 0}, {3, 2, 0}), 1, 1e-14);
}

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
