// What bodies cut from the cells, and the groups that the slivers form, against the shapes' own
// volumes and areas.
#include "interface/walls.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "bodies/cutter.hpp"
#include "interface/regions.hpp"
#include "interface/wall_thresholds.hpp"

namespace starstate {
namespace {

using std::numbers::pi;

constexpr double kRadius = 0.31;

MeshOptions unit_box(int dimension, int cells, Geometry geometry = Geometry::kCartesian) {
  return {geometry, std::vector<AxisOptions>(dimension, {{0, 1}, cells, {}})};
}

struct Scene {
  Scene(const MeshOptions& mesh, BodyOptions body)
      : grid(mesh, {}, Communicator()),
        bodies{std::move(body)},
        cutter(grid, bodies),
        cuts(cutter.cut(std::array{Passage{}})) {}

  double integral(const std::function<double(const Cell&, Index)>& value) const {
    std::array sum{0.0};
    grid.for_each(grid.owned(), [&](const Cell& cell, Index at) {
      sum[0] += value(cell, at) * grid.volume(cell);
    });
    grid.ranks().sum(sum);
    return sum[0];
  }
  double integral(const RealField& field) const {
    return integral([&](const Cell& /*cell*/, Index at) { return field[at]; });
  }
  Vec3 wall_area() const {
    Vec3 sum;
    for (const WallPatch& patch : cuts.patches)
      sum += grid.volume(grid.cell_at(patch.cell)) * patch.area;
    grid.ranks().sum(sum);
    return sum;
  }

  Grid grid;
  BodyList bodies;
  Cutter cutter;
  Cuts cuts;
};

TEST(Cutter, ABallTakesItsOwnVolumeAndItsWallIsClosed) {
  const double ball = 4 * pi / 3 * std::pow(kRadius, 3);
  const Scene disc(unit_box(2, 23), {"b", Sphere{{0.47, 0.52, 0}, kRadius}});
  EXPECT_NEAR((1 - disc.integral(disc.cuts.uncovered)) / (pi * kRadius * kRadius), 1, 1e-6);
  EXPECT_LT(norm(disc.wall_area()), 1e-14);
  const Scene cube(unit_box(3, 13), {"b", Sphere{{0.47, 0.52, 0.44}, kRadius}});
  EXPECT_NEAR((1 - cube.integral(cube.cuts.uncovered)) / ball, 1, 1e-4);
  EXPECT_LT(norm(cube.wall_area()), 1e-14);
  const Scene rings(unit_box(2, 23, Geometry::kAxisymmetric), {"b", Sphere{{0.47, 0, 0}, kRadius}});
  EXPECT_NEAR((pi - rings.integral(rings.cuts.uncovered)) / ball, 1, 1e-5);
}

// The body lies below the line y = 0.23 + 0.4 x.
TEST(Cutter, ASlopeClosesWhatLiesBelowIt) {
  const Vec3 down = 1 / std::hypot(0.4, 1) * Vec3{0.4, -1, 0};
  const Scene scene(unit_box(2, 16), {"b", Halfspace{{0, 0.23, 0}, down}});
  EXPECT_NEAR(scene.integral(scene.cuts.uncovered), 1 - 0.43, 1e-12);
  EXPECT_LT(norm(scene.wall_area() - Vec3{0.4, -1, 0}), 1e-5);
  scene.grid.for_each(scene.grid.owned(), [&](const Cell& cell, Index at) {
    const Extent box = extent_of(scene.grid, cell);
    const double above = (box.upper[1] - (0.23 + 0.4 * box.lower[0])) * 16;
    EXPECT_NEAR(scene.cuts.aperture[0][at], std::clamp(above, 0.0, 1.0), 1e-5);
  });
}

// Or a body that moves with the flow would squeeze it.
TEST(Cutter, ACellGainsTheVolumeThatItsWallSweeps) {
  for (const int dimension : {2, 3}) {
    const double depth = dimension == 3 ? 1 : 0;
    BodyOptions body{"b", Sphere{{0.47, 0.52, 0.5 * depth}, kRadius}};
    body.density = 1;
    Scene scene(unit_box(dimension, 12), body);
    const Vec3 way{0.021, -0.013, 0.008 * depth};
    const Cuts& after = scene.cutter.cut(std::array{Passage{{}, way}});
    double largest = 0;
    scene.grid.for_each(scene.grid.owned(), [&](const Cell& cell, Index at) {
      const double gain = after.uncovered[at] - scene.cuts.uncovered[at];
      EXPECT_NEAR(gain, dot(after.wall_area(scene.grid, cell), way), 1e-9);
      largest = std::max(largest, gain);
    });
    EXPECT_GT(scene.grid.ranks().max(largest), 0.2);
  }
}

class Groups : public testing::Test {
 protected:
  Scene scene{unit_box(2, 23), {"b", Sphere{{0.47, 0.52, 0}, kRadius}}};
  const Grid& grid = scene.grid;
  BoundaryOptions sides;
  Walls walls{grid, sides, scene.cuts};
};

TEST_F(Groups, EverySliverJoinsANeighbourThatIsHalfOpenAndFartherFromTheBody) {
  const auto radius = [&](const Cell& cell) {
    return norm(grid.center(cell) - Vec3{0.47, 0.52, 0});
  };
  int slivers = 0;
  grid.for_each(grid.owned(), [&](const Cell& cell, Index at) {
    const double open = scene.cuts.uncovered[at];
    const Cell host = walls.host_of(cell);
    if (open == 0) return;
    EXPECT_EQ(host == cell, open >= kLeastHost);
    EXPECT_GE(scene.cuts.uncovered[grid.index(host)], kLeastHost);
    EXPECT_GE(radius(host), radius(cell));
    slivers += host == cell ? 0 : 1;
  });
  EXPECT_GT(grid.ranks().max(static_cast<double>(slivers)), 0);
}

TEST_F(Groups, TheyShareTheFluidSoThatNoCellIsSmallBesideItsFaces) {
  EXPECT_NEAR(scene.integral(walls.capacity()), scene.integral(scene.cuts.uncovered), 1e-14);
  grid.for_each(grid.owned(), [&](const Cell& /*cell*/, Index at) {
    for (int face = 0; face < 4; ++face)
      EXPECT_GE(walls.capacity()[at] + 1e-14, kLeastRoom * walls.aperture(at, face / 2, face % 2));
  });
}

TEST_F(Groups, PoolingKeepsAnAmountAndEvensItOut) {
  RealField field = grid.make_field(0.0);
  grid.for_each(grid.owned(), [&](const Cell& cell, Index at) {
    field[at] = walls.held()[at] * std::exp(3 * grid.center(cell)[0]);
  });
  const double before = scene.integral(field);
  walls.pool(std::array{&field});
  EXPECT_NEAR(scene.integral([&](const Cell&, Index at) { return field[at] * walls.held()[at]; }),
              before, 1e-13);
  grid.exchange({&field});
  grid.for_each(grid.owned(), [&](const Cell& cell, Index at) {
    EXPECT_EQ(field[at], field[grid.index(walls.host_of(cell))]);
  });
}

TEST_F(Groups, APushOnTheFluidIsTheOppositeOneOnTheBody) {
  walls.velocities = {{2, 0, 0}};
  for (WallPatch& patch : walls.patches()) {
    Ledger ledger(1);
    EXPECT_EQ(walls.push(patch, {3, 4, 0}, ledger), 6);
    EXPECT_LT(norm(ledger.bodies.momentum + patch.impulse), 1e-18);
    EXPECT_NEAR(ledger.bodies.energy, 6.0 / (23 * 23), 1e-15);
  }
}

}  // namespace
}  // namespace starstate
