#include "transfer/seed.hpp"

#include <gmock/gmock.h>

#include "output/file_names.hpp"
#include "output/snapshots.hpp"
#include "starstate/errors.hpp"
#include "support/formula_fields.hpp"
#include "support/scratch_folder.hpp"

namespace starstate {
namespace {

constexpr double kRadius = 0.43;

MeshOptions uniform_mesh(Geometry geometry, int dimension, int cells, double lower, double upper) {
  return {geometry, std::vector<AxisOptions>(dimension, {{lower, upper}, cells, {}})};
}

// A ball of gas in water, expanding with a velocity equal to the position.
class SeedTest : public testing::Test {
 protected:
  void write_ball(Geometry geometry, int dimension) {
    const Grid grid(uniform_mesh(geometry, dimension, 50, 0, 1), {}, Communicator());
    const auto outside = [](const Vec3& x) { return norm(x) - kRadius; };
    const std::vector fields{
        scalar_field(grid, "material", [&](const Vec3& x) { return outside(x) < 0 ? 1 : 0; }),
        scalar_field(grid, "density", [&](const Vec3& x) { return outside(x) < 0 ? 1 : 1000; }),
        scalar_field(grid, "pressure", [](const Vec3& x) { return 2 + dot(x, x); }),
        vector_field(grid, "velocity", [](const Vec3& x) { return x; }),
        scalar_field(grid, "level_set_water", [&](const Vec3& x) { return -outside(x); }),
        scalar_field(grid, "level_set_hot/gas", outside)};
    SnapshotSeries(folder.path(), grid, {fields, {"water", "hot/gas"}}, 0).write({});
  }

  Seed seed_on(const Grid& grid) const {
    return transfer::load_seeding({grid, materials, initial, {}, {}}).at_point;
  }

  void expect_ball(const MeshOptions& mesh) {
    const Grid grid(mesh, {}, Communicator());
    const Seed seed = seed_on(grid);
    grid.for_each(grid.owned(kGhosts), [&](const Cell& cell, Index /*index*/) {
      const Vec3 x = grid.center(cell) - initial.snapshot_offset;
      const double gap = std::abs(norm(x) - kRadius);
      if (x[0] < 0.01 || norm(x) > 0.98 || gap < 1e-3) return;
      expect_state(seed(grid.center(cell)), x, gap);
    });
  }

  // The old cells are 0.02 wide. Beside the interface the values are one-sided, and first order.
  static void expect_state(const std::optional<SeedSample>& sample, const Vec3& x, double gap) {
    ASSERT_TRUE(sample);
    EXPECT_EQ(sample->material, norm(x) < kRadius ? 0 : 2);
    EXPECT_NEAR(sample->state.density, norm(x) < kRadius ? 1 : 1000, 1e-10);
    EXPECT_NEAR(sample->distance, gap, gap < 0.1 ? 3e-4 : 1e-2);
    EXPECT_NEAR(sample->state.pressure, 2 + dot(x, x), gap > 0.03 ? 3e-4 : 0.03);
    EXPECT_LT(norm(sample->state.velocity - x), gap > 0.03 ? 1e-14 : 0.03);
  }

  void expect_refusal(const MeshOptions& mesh, const char* text) {
    const Grid grid(mesh, {}, Communicator());
    EXPECT_THAT([&] { seed_on(grid); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr(text)));
  }

  ScratchFolder folder;
  InitialOptions initial{{}, folder / snapshot_file(0), {}, true};
  Materials materials{{"hot/gas", IdealGas{1.4}, -kInfinity, {}},
                      {"unused", IdealGas{1.4}, -kInfinity, {}},
                      {"water", IdealGas{7}, -kInfinity, {}}};
};

TEST_F(SeedTest, ASphericalFlowSeedsEveryMeshThatCanHoldIt) {
  write_ball(Geometry::kSpherical, 1);
  expect_ball(uniform_mesh(Geometry::kSpherical, 1, 173, 0, 1.2));
  initial.snapshot_offset = {0.2, 0, 0};
  expect_ball(uniform_mesh(Geometry::kAxisymmetric, 2, 37, 0, 1));
  initial.snapshot_offset = {0.2, -0.1, 0.3};
  expect_ball(uniform_mesh(Geometry::kCartesian, 3, 17, -0.6, 0.7));
}

TEST_F(SeedTest, AnAxisymmetricFlowSeedsAnotherMeshAndThreeDimensions) {
  write_ball(Geometry::kAxisymmetric, 2);
  expect_ball(uniform_mesh(Geometry::kAxisymmetric, 2, 83, 0, 0.7));
  expect_ball(uniform_mesh(Geometry::kCartesian, 3, 17, -0.6, 0.7));
}

TEST_F(SeedTest, SaysWhyASnapshotCannotServe) {
  const MeshOptions mesh = uniform_mesh(Geometry::kAxisymmetric, 2, 12, 0, 1.2);
  expect_refusal(mesh, "No such file");
  write_ball(Geometry::kAxisymmetric, 2);
  expect_refusal(uniform_mesh(Geometry::kCartesian, 2, 12, 0, 1),
                 "a 2D axisymmetric flow cannot seed a 2D cartesian mesh");
  initial.snapshot_offset = {0, 0.1, 0};
  expect_refusal(mesh, "radius");
  initial.snapshot_offset = {5, 0, 0};
  expect_refusal(mesh, "reaches no cell");
  initial.snapshot_offset = {};
  initial.has_background_state = false;
  expect_refusal(mesh, "the mesh lies beyond it");
  materials[0].name = "air";
  expect_refusal(mesh, "'hot/gas', which is not among the deck's materials");
}

}  // namespace
}  // namespace starstate
