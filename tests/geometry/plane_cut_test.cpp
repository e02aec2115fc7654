#include "geometry/plane_cut.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <vector>

namespace starstate {
namespace {

// Every sign and order of components that vanish, nearly vanish or tie, and then random ones.
std::vector<Vec3> awkward_normals() {
  const std::vector<double> sizes{0, 1e-200, -1e-17, 1e-9, -1e-3, 0.5, -0.5, 0.999, 1};
  std::vector<Vec3> normals;
  for (const double a : sizes) {
    for (const double b : sizes) normals.insert(normals.end(), {{1, a, b}, {a, -1, b}, {a, b, 1}});
  }
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> any(-1, 1);
  for (int n = 0; n < 500; ++n) normals.push_back({any(random), any(random), any(random)});
  return normals;
}

// The offset of the highest corner.
double reach_of(const Vec3& n) { return 0.5 * (std::abs(n[0]) + std::abs(n[1]) + std::abs(n[2])); }

// The sum of a tetrahedron at each corner, with alternating signs. No component may be small.
double by_tetrahedra(const Vec3& normal, double offset) {
  double sum = 0;
  for (int corner = 0; corner < 8; ++corner) {
    double depth = offset;
    double sign = 1;
    for (int a = 0; a < 3; ++a) {
      const double side = (corner >> a) % 2 == 1 ? 1 : -1;
      depth -= 0.5 * side * normal[a];
      sign *= -side;
    }
    sum += sign * std::pow(std::max(depth, 0.0), 3);
  }
  return sum / (6 * normal[0] * normal[1] * normal[2]);
}

TEST(PlaneCut, CutsSlabsWedgesAndCorners) {
  EXPECT_DOUBLE_EQ(fraction_below({0, 2, 0}, 0.5), 0.75);
  EXPECT_DOUBLE_EQ(fraction_below({1, -1, 0}, -0.5), 0.125);
  EXPECT_DOUBLE_EQ(fraction_below({1, 1, 1}, -0.5), 1.0 / 6);
  EXPECT_DOUBLE_EQ(fraction_below({1, 2, 4}, -2.5), 1.0 / 48);
}

TEST(PlaneCut, AgreesWithASumOfTetrahedra) {
  std::mt19937_64 random(2);
  std::uniform_real_distribution<double> size(0.1, 1);
  std::uniform_real_distribution<double> place(-1.1, 1.1);
  for (int n = 0; n < 2000; ++n) {
    const Vec3 normal{size(random), -size(random), size(random)};
    const double offset = place(random) * reach_of(normal);
    ASSERT_NEAR(fraction_below(normal, offset), by_tetrahedra(normal, offset), 1e-12) << n;
  }
}

TEST(PlaneCut, RisesFromNothingToAll) {
  for (const Vec3& normal : awkward_normals()) {
    SCOPED_TRACE(testing::PrintToString(normal));
    double last = fraction_below(normal, -1.01 * reach_of(normal));
    ASSERT_EQ(last, 0);
    for (int n = -19; n <= 20; ++n) {
      const double next = fraction_below(normal, n * reach_of(normal) / 20);
      ASSERT_GT(next, last);
      last = next;
    }
    ASSERT_EQ(fraction_below(normal, 1.01 * reach_of(normal)), 1);
  }
}

// A symmetric flow stays symmetric only if this holds to the bit.
TEST(PlaneCut, IsTheSameInEveryMirrorAndOrderOfAxes) {
  for (const Vec3& n : awkward_normals()) {
    for (const Vec3& image :
         {Vec3{-n[0], n[1], n[2]}, Vec3{n[1], n[0], n[2]}, Vec3{n[2], -n[0], n[1]}}) {
      ASSERT_EQ(fraction_below(image, 0.3), fraction_below(n, 0.3));
      ASSERT_EQ(offset_for(image, 0.3), offset_for(n, 0.3));
    }
  }
}

TEST(PlaneCut, TheTwoSidesMakeTheWhole) {
  for (const Vec3& normal : awkward_normals()) {
    for (const double offset : {0.0, 0.1, 0.45, 0.9})
      ASSERT_NEAR(fraction_below(normal, offset) + fraction_below(normal, -offset), 1, 1e-15);
  }
}

TEST(PlaneCut, IgnoresTheLengthOfTheNormal) {
  for (const Vec3& normal : awkward_normals()) {
    for (const double scale : {1e-30, 1e30}) {
      ASSERT_NEAR(fraction_below(scale * normal, scale * 0.2), fraction_below(normal, 0.2), 1e-14);
      ASSERT_NEAR(offset_for(scale * normal, 0.2) / scale, offset_for(normal, 0.2), 1e-14);
    }
  }
}

// As the remap cuts a cell into slabs.
TEST(PlaneCut, TwoSlabsHoldWhatTheCubeDoes) {
  for (const Vec3& normal : awkward_normals()) {
    const double offset = -0.2 * reach_of(normal);
    const auto in_slab = [&](double middle, double depth) {
      return depth *
             fraction_below({depth * normal[0], normal[1], normal[2]}, offset - normal[0] * middle);
    };
    ASSERT_NEAR(in_slab(-0.375, 0.25) + in_slab(0.125, 0.75), fraction_below(normal, offset),
                1e-14);
  }
}

TEST(PlaneCut, AnOffsetGivesBackItsFraction) {
  std::vector<double> fractions{1e-300, 1e-12, 1e-6, 1e-3, 1 - 1e-6, 1 - 1e-12};
  for (int n = 0; n <= 50; ++n) fractions.push_back(n / 50.0);
  for (const Vec3& normal : awkward_normals()) {
    for (const double fraction : fractions) {
      ASSERT_NEAR(fraction_below(normal, offset_for(normal, fraction)), fraction, 1e-14)
          << testing::PrintToString(normal);
    }
  }
}

}  // namespace
}  // namespace starstate
