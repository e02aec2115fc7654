#include "geometry/shapes.hpp"

#include <gtest/gtest.h>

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

}  // namespace
}  // namespace starstate
