#include "geometry/round_cuts.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numbers>
#include <random>
#include <vector>

namespace starstate {
namespace {

constexpr double kPi = std::numbers::pi;

// In and around the unit ball. Many lie across a plane of the axes.
std::vector<Extent> random_boxes(int count) {
  std::mt19937_64 random(3);
  std::uniform_real_distribution<double> corner(-1.2, 0.9);
  std::uniform_real_distribution<double> width(0.1, 1.2);
  std::vector<Extent> boxes(count);
  for (Extent& box : boxes) {
    box.lower = {corner(random), corner(random), corner(random)};
    box.upper = box.lower + Vec3{width(random), width(random), width(random)};
  }
  return boxes;
}

// The mean of a function over an interval, by the midpoint rule.
template <class Function>
double mean_of(double from, double to, Function function) {
  constexpr int kPoints = 2000;
  double sum = 0;
  for (int n = 0; n < kPoints; ++n) sum += function(std::lerp(from, to, (n + 0.5) / kPoints));
  return sum / kPoints;
}

// Half the chord of the unit circle at this distance from its centre.
double half_chord(double at) { return std::sqrt(std::max(1 - at * at, 0.0)); }

TEST(RoundCuts, ACylinderHasItsWholeAreaAQuarterAndASegment) {
  EXPECT_NEAR(fraction_in_cylinder({{5, -2, -2}, {6, 2, 2}}, 2), kPi / 4, 1e-15);
  EXPECT_NEAR(fraction_in_cylinder({{0, 0, -3}, {1, 3, 0}}, 2), kPi / 9, 1e-15);
  EXPECT_NEAR(fraction_in_cylinder({{0, 0.5, -1}, {1, 1, 1}}, 1), kPi / 3 - std::sqrt(3.0) / 4,
              1e-15);
}

TEST(RoundCuts, ABallHasItsWholeVolumeAnOctantAndACap) {
  EXPECT_NEAR(fraction_in_ball({{-2, -2, -2}, {2, 2, 2}}, 2), kPi / 6, 1e-15);
  EXPECT_NEAR(fraction_in_ball({{0, -2, 0}, {2, 0, 2}}, 2), kPi / 6, 1e-15);
  const double cap = kPi * 0.25 * 0.25 * (3 - 0.25) / 3;
  EXPECT_NEAR(fraction_in_ball({{-1, -1, 0.75}, {1, 1, 1}}, 1), cap, 1e-15);
}

TEST(RoundCuts, RingsHaveArchimedesRatioAndTheNapkinRing) {
  EXPECT_NEAR(fraction_of_ring_in_ball({{-2, 0, 0}, {2, 2, 0}}, 2), 2.0 / 3, 1e-15);
  // A bore of radius 3 leaves a ring of height 8, with the volume of a ball of that diameter.
  EXPECT_NEAR(fraction_of_ring_in_ball({{-5, 3, 0}, {5, 5, 0}}, 5), (256.0 / 3) / 160, 1e-15);
}

TEST(RoundCuts, ABoxInsideIsFullAndOneOutsideEmpty) {
  const Extent box{{-0.25, 0.5, -0.75}, {0.5, 1, -0.25}};
  for (const auto fraction : {fraction_in_cylinder, fraction_in_ball, fraction_of_ring_in_ball}) {
    EXPECT_NEAR(fraction(box, 2), 1, 1e-13);
    EXPECT_EQ(fraction(box, 0.5), 0);
    EXPECT_EQ(fraction(box, 0), 0);
  }
}

TEST(RoundCuts, ACylinderIsASumOfChords) {
  for (const Extent& box : random_boxes(100)) {
    const double mean_chord = mean_of(box.lower[1], box.upper[1], [&](double y) {
      const double half = half_chord(y);
      return std::clamp(box.upper[2], -half, half) - std::clamp(box.lower[2], -half, half);
    });
    ASSERT_NEAR(fraction_in_cylinder(box, 1), mean_chord / box.widths()[2], 1e-4);
  }
}

TEST(RoundCuts, ABallIsASumOfDiscs) {
  for (const Extent& box : random_boxes(100)) {
    const auto disc = [&](double x) { return fraction_in_cylinder(box, half_chord(x)); };
    ASSERT_NEAR(fraction_in_ball(box, 1), mean_of(box.lower[0], box.upper[0], disc), 1e-6);
  }
}

TEST(RoundCuts, ARingIsASumOfAnnuli) {
  for (const Extent& box : random_boxes(100)) {
    const double inner = std::abs(box.lower[1]);
    const double outer = inner + box.widths()[1];
    const auto annulus = [&](double x) {
      const double edge = std::clamp(half_chord(x), inner, outer);
      return (edge * edge - inner * inner) / (outer * outer - inner * inner);
    };
    ASSERT_NEAR(fraction_of_ring_in_ball({{box.lower[0], inner, 0}, {box.upper[0], outer, 0}}, 1),
                mean_of(box.lower[0], box.upper[0], annulus), 1e-6);
  }
}

TEST(RoundCuts, ABallIsTheSameInAMirrorTurnedAndScaled) {
  for (const Extent& box : random_boxes(200)) {
    const auto& [low, up] = box;
    const double fraction = fraction_in_ball(box, 1);
    ASSERT_NEAR(fraction_in_ball({-1 * up, -1 * low}, 1), fraction, 1e-12);
    ASSERT_NEAR(fraction_in_ball({{low[1], low[2], low[0]}, {up[1], up[2], up[0]}}, 1), fraction,
                1e-12);
    ASSERT_NEAR(fraction_in_ball({1e-6 * low, 1e-6 * up}, 1e-6), fraction, 1e-12);
  }
}

// Some corners of this mesh, such as (3, 4, 0), lie on the surface.
TEST(RoundCuts, TheCellsOfAMeshAddUpToTheBall) {
  double volume = 0;
  for (int n = 0; n < 12 * 12 * 12; ++n) {
    const std::array place{n % 12 - 6, n / 12 % 12 - 6, n / 144 - 6};
    const Vec3 corner(place[0], place[1], place[2]);
    const double fraction = fraction_in_ball({corner, corner + Vec3{1, 1, 1}}, 5);
    ASSERT_NEAR(fraction, std::clamp(fraction, 0.0, 1.0), 1e-12);
    volume += fraction;
  }
  EXPECT_NEAR(volume, 4 * kPi * 125 / 3, 1e-10);
}

}  // namespace
}  // namespace starstate
