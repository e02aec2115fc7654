#include "geometry/dissection.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numbers>
#include <random>
#include <vector>

#include "geometry/plane_cut.hpp"
#include "geometry/round_cuts.hpp"

namespace starstate {
namespace {

constexpr double kPi = std::numbers::pi;
constexpr Space kLine{1, 0};
constexpr Space kPlane{2, 0};
constexpr Space kCartesian{3, 0};
constexpr Space kAxisymmetric{2, 1};
constexpr Space kSpherical{1, 2};
constexpr Extent kSquare{{0, 0, 0}, {1, 1, 0}};
constexpr Extent kCube{{0, 0, 0}, {1, 1, 1}};

// Of the background, and then of each solid.
std::vector<double> fractions(const std::vector<Solid>& solids, const Space& space,
                              const Extent& box) {
  std::vector<double> all(solids.size() + 1);
  Dissection dissection(solids, space);
  for (const Portion& portion : dissection.of(box)) all[portion.solid] = portion.fraction;
  return all;
}

// What a solid takes of a mesh that is 1 wide along each axis, by Space::volume.
double volume_on_mesh(const Solid& solid, const Space& space, int cells) {
  Dissection dissection({solid}, space);
  double volume = 0;
  for (int n = 0; n < std::pow(cells, space.dimension); ++n) {
    Extent box;
    for (int a = 0, rest = n; a < space.dimension; ++a, rest /= cells) {
      box.lower[a] = static_cast<double>(rest % cells) / cells;
      box.upper[a] = static_cast<double>(rest % cells + 1) / cells;
    }
    for (const Portion& portion : dissection.of(box))
      volume += portion.solid == 1 ? portion.fraction * space.volume(box) : 0;
  }
  return volume;
}

TEST(Extent, HasACentreAndWidths) {
  const Extent box{{-1, 2, 0}, {3, 2.5, 0}};
  EXPECT_EQ(box.center(), Vec3(1, 2.25, 0));
  EXPECT_EQ(box.widths(), Vec3(4, 0.5, 0));
}

TEST(Space, MeasuresBoxesRingsAndShells) {
  const Extent box{{1, 2, 3}, {2, 5, 7}};
  EXPECT_DOUBLE_EQ(kLine.volume(box), 1);
  EXPECT_DOUBLE_EQ(kPlane.volume(box), 3);
  EXPECT_DOUBLE_EQ(kCartesian.volume(box), 12);
  EXPECT_DOUBLE_EQ(kAxisymmetric.volume(box), (25 - 4) / 2.0);
  EXPECT_DOUBLE_EQ(kSpherical.volume(box), (8 - 1) / 3.0);
}

TEST(Dissection, AnUncutBoxHasOnePortionAtItsCentre) {
  Dissection dissection({{Sphere{{0, 0, 0}, 2}}}, kCartesian);
  for (const int solid : {0, 1}) {
    const Extent box = solid == 1 ? kCube : Extent{{1.5, 1.5, 0}, {2, 2, 1}};
    const std::span<const Portion> portions = dissection.of(box);
    ASSERT_EQ(portions.size(), 1);
    EXPECT_EQ(portions[0].solid, solid);
    EXPECT_EQ(portions[0].fraction, 1);
    EXPECT_EQ(portions[0].centroid, box.center());
  }
}

TEST(Dissection, FacesAlongTheAxesAreExact) {
  Dissection dissection({{Cuboid{{0.3, -1, 0.1}, {2, 0.6, 0.2}}}}, kCartesian);
  const std::span<const Portion> portions = dissection.of(kCube);
  ASSERT_EQ(portions.size(), 2);
  EXPECT_NEAR(portions[1].fraction, 0.7 * 0.6 * 0.1, 1e-15);
  EXPECT_NEAR(norm(portions[1].centroid - Vec3{0.65, 0.3, 0.15}), 0, 1e-15);

  EXPECT_NEAR(fractions({{Cuboid{{0, 0, 0}, {1, 0.3, 0}}}}, kAxisymmetric, kSquare)[1], 0.09,
              1e-15);
  EXPECT_NEAR(fractions({{Sphere{{}, 0.3}}}, kSpherical, {{}, {1, 0, 0}})[1], 0.027, 1e-15);
}

TEST(Dissection, RoundingLeavesNoSliver) {
  const Solid beyond{Halfspace{{0.3, 0, 0}, {1, 0, 0}}};
  EXPECT_EQ(fractions({beyond}, kLine, {{0.2, 0, 0}, {0.1 * 3, 0, 0}})[0], 1);
  EXPECT_EQ(fractions({beyond}, kLine, {{0.7 - 0.4, 0, 0}, {0.4, 0, 0}})[1], 1);
}

TEST(Dissection, AnObliquePlaneIsExact) {
  std::mt19937_64 random(4);
  std::uniform_real_distribution<double> any(-0.5, 0.5);
  for (int n = 0; n < 50; ++n) {
    const Vec3 normal{any(random), any(random), any(random)};
    const Vec3 point{any(random), any(random), any(random)};
    ASSERT_NEAR(fractions({{Halfspace{kCube.center() + point, normal}}}, kCartesian, kCube)[0],
                fraction_below(normal, dot(normal, point)), 1e-8);
  }
}

TEST(Dissection, CellsOnASphereAgreeWithTheExactCuts) {
  std::mt19937_64 random(5);
  std::uniform_real_distribution<double> any(0.1, 1);
  const Solid ball{Sphere{{}, 10}};
  for (int n = 0; n < 50; ++n) {
    const Vec3 ray{any(random), any(random), any(random)};
    const Vec3 corner = 9.2 / norm(ray) * ray;
    const Extent box{corner, corner + Vec3{1, 1, 1}};
    ASSERT_NEAR(fractions({ball}, kCartesian, box)[1], fraction_in_ball(box, 10), 2e-4);

    const Vec3 flat = 9.3 / std::hypot(ray[0], ray[1]) * Vec3{ray[0], ray[1], 0};
    const Extent ring{flat, flat + Vec3{1, 1, 0}};
    ASSERT_NEAR(fractions({ball}, kAxisymmetric, ring)[1], fraction_of_ring_in_ball(ring, 10),
                2e-5);
  }
}

TEST(Dissection, RoundShapesHaveTheirVolumes) {
  const auto error = [](const Shape& shape, const Space& space, double exact) {
    return std::abs(volume_on_mesh({shape}, space, 12) / exact - 1);
  };
  const double disc = kPi * 0.09;
  const double ball = 0.4 * disc;
  EXPECT_LT(error(Sphere{{0.48, 0.53, 0}, 0.3}, kPlane, disc), 1e-5);
  EXPECT_LT(error(Sphere{{0.48, 0.53, 0.51}, 0.3}, kCartesian, ball), 1e-4);
  EXPECT_LT(error(Sphere{{0.48, 0, 0}, 0.3}, kAxisymmetric, ball / (2 * kPi)), 1e-5);
  EXPECT_LT(error(Sphere{{0.48, 0.53, 0}, 0.3}, kAxisymmetric, 0.53 * disc), 1e-5);
  EXPECT_LT(error(Cone{{0.2, 0, 0}, {0.8, 0, 0}, 0.3, 0}, kAxisymmetric, 0.1 * disc / kPi), 1e-4);
  const Vec3 from{0.35, 0.4, 0.4};
  const Vec3 to = from + Vec3{0.2, 0.2, 0.1};
  EXPECT_LT(error(Capsule{from, to, 0.3}, kCartesian, ball + 0.3 * disc), 1e-4);
  EXPECT_LT(error(Cone{from, to, 0.3, 0.3}, kCartesian, 0.3 * disc), 2e-3);
}

TEST(Dissection, ASolidSmallerThanItsCellIsFound) {
  const double radius = 0.01;
  const double found = fractions({{Sphere{{0.3, 0.7, 0.2}, radius}}}, kCartesian, kCube)[1];
  EXPECT_NEAR(found / (4 * kPi / 3 * std::pow(radius, 3)), 1, 1e-4);
}

TEST(Dissection, LaterSolidsCoverEarlierOnes) {
  const Solid wide{Cuboid{{0, 0, 0}, {0.75, 1, 0}}};
  const Solid narrow{Cuboid{{0.25, 0, 0}, {0.5, 1, 0}}};
  EXPECT_EQ(fractions({wide, narrow}, kPlane, kSquare), (std::vector{0.25, 0.5, 0.25}));
  EXPECT_EQ(fractions({narrow, wide}, kPlane, kSquare), (std::vector{0.25, 0.0, 0.75}));
}

TEST(Dissection, SolidsThatShareASurfaceLeaveNoFilm) {
  const Vec3 point{0.4, 0.55, 0};
  const Solid upper{Halfspace{point, {1, 3, 0}}};
  EXPECT_EQ(fractions({upper, {Halfspace{point, {-1, -3, 0}}}}, kPlane, kSquare)[0], 0);
  const Solid disc{Sphere{point, 0.3}};
  EXPECT_EQ(fractions({disc, disc}, kPlane, kSquare)[1], 0);
}

TEST(Dissection, AThinShellKeepsItsVolume) {
  const Vec3 center{0.5, 0.5, 0};
  const double shell =
      fractions({{Sphere{center, 0.401}}, {Sphere{center, 0.4}}}, kPlane, kSquare)[1];
  EXPECT_NEAR(shell / (kPi * (0.401 * 0.401 - 0.4 * 0.4)), 1, 1e-2);
}

// The cells are 0.1 wide. These are about the thinnest plates that the smallest boxes resolve.
TEST(Dissection, AThinObliquePlateKeepsItsVolume) {
  const Vec3 from{0.5, 0.52, 0};
  const Solid strip{Cone{from, from + 0.01 * Vec3{0.6, 0.8, 0}, 0.4, 0.4}};
  EXPECT_NEAR(volume_on_mesh(strip, kPlane, 10) / (0.8 * 0.01), 1, 1e-2);
  const Vec3 middle{0.5, 0.52, 0.47};
  const Solid disc{Cone{middle, middle + 0.05 * Vec3{0.48, 0.64, 0.6}, 0.4, 0.4}};
  EXPECT_NEAR(volume_on_mesh(disc, kCartesian, 10) / (kPi * 0.16 * 0.05), 1, 1e-2);
}

TEST(Dissection, AWrappedSolidIsWhole) {
  const Vec3 center{0.05, 0.9, 0};
  const Solid disc{Sphere{center, 0.3}, {1, 1, 0}, center};
  EXPECT_NEAR(volume_on_mesh(disc, kPlane, 12) / (kPi * 0.09), 1, 1e-5);
  // One cell holds both ends of this one, and the gap between them.
  const Solid band{Cuboid{{-0.45, 0, 0}, {0.5, 1, 0}}, {1, 0, 0}, {0.025, 0, 0}};
  EXPECT_NEAR(volume_on_mesh(band, kPlane, 5), 0.95, 1e-14);
}

TEST(Dissection, RandomSolidsFillTheBoxAndTheirMirrorImagesAgree) {
  std::mt19937_64 random(6);
  std::uniform_real_distribution<double> any(0.1, 0.9);
  for (int n = 0; n < 50; ++n) {
    std::vector<Solid> solids;
    std::vector<Solid> images;
    for (int k = 0; k < 3; ++k) {
      const Vec3 center{any(random), any(random), 0};
      const double radius = 0.5 * any(random);
      solids.push_back({Sphere{center, radius}});
      images.push_back({Sphere{{1 - center[0], center[1], 0}, radius}});
    }
    const std::vector<double> own = fractions(solids, kAxisymmetric, kSquare);
    const std::vector<double> mirrored = fractions(images, kAxisymmetric, kSquare);
    ASSERT_NEAR(own[0] + own[1] + own[2] + own[3], 1, 1e-15);
    for (int k = 0; k < 4; ++k) ASSERT_NEAR(own[k], mirrored[k], 1e-12) << n;
  }
}

}  // namespace
}  // namespace starstate
