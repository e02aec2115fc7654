#include "output/sampler.hpp"

#include <gmock/gmock.h>

#include <random>

#include "support/formula_fields.hpp"

namespace starstate {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;

std::vector<double> sample(const Grid& grid, const std::vector<FieldView>& fields,
                           const Vec3& point) {
  const Sampler sampler(grid, fields, std::span(&point, 1));
  std::vector<double> note(sampler.note_size());
  sampler.take_note(note);
  grid.ranks().sum(note);
  std::vector<double> row;
  sampler.interpolate(note, 0, row);
  return row;
}

TEST(Sampler, IsExactForALinearFieldOnAGradedMesh) {
  const auto linear = [](const Vec3& x) { return 1 + dot(x, {2, -3, 5}); };
  std::mt19937 random(1);
  std::uniform_real_distribution<double> inside(0.08, 0.92);
  for (int dimension = 1; dimension <= 3; ++dimension) {
    const Grid grid(graded_mesh(dimension), {}, Communicator());
    for (int n = 0; n < 50; ++n) {
      Vec3 point;
      for (int a = 0; a < dimension; ++a) point[a] = inside(random);
      EXPECT_THAT(sample(grid, {scalar_field(grid, "f", linear)}, point),
                  ElementsAre(DoubleNear(linear(point), 1e-14)));
    }
  }
}

TEST(Sampler, NeverMixesMaterials) {
  const Grid grid(graded_mesh(2), {}, Communicator());
  const auto material = [](const Vec3& x) { return x[0] + x[1] > 1 ? 1.0 : 0.0; };
  const std::vector fields{
      scalar_field(grid, "density", [&](const Vec3& x) { return material(x) > 0 ? 1000 : 1.2; }),
      scalar_field(grid, "material", material)};
  EXPECT_THAT(sample(grid, fields, {0, 0, 0}), ElementsAre(1.2, 0));
  EXPECT_THAT(sample(grid, fields, {1, 1, 0}), ElementsAre(1000, 1));
  for (int n = 0; n <= 100; ++n) {
    EXPECT_THAT(sample(grid, fields, {0.01 * n, 1 - 0.01 * n, 0}),
                testing::AnyOf(ElementsAre(1.2, 0), ElementsAre(1000, 1)));
  }
}

TEST(Sampler, ReachesAcrossAPeriodicSide) {
  const Grid grid(graded_mesh(2), {false, true, false}, Communicator());
  const auto sawtooth = [](const Vec3& x) { return x[1] < 0.5 ? x[1] : x[1] - 1; };
  EXPECT_THAT(sample(grid, {scalar_field(grid, "f", sawtooth)}, {0.3, 0.99, 0}),
              ElementsAre(DoubleNear(-0.01, 1e-15)));
}

TEST(Sampler, NamesAVectorsComponentsInUse) {
  const Grid grid(graded_mesh(2), {}, Communicator());
  const std::vector fields{vector_field(grid, "velocity", [](const Vec3&) {
    return Vec3{4, 5, 0};
  })};
  EXPECT_THAT(Sampler(grid, fields, {}).quantities(), ElementsAre("velocity_x", "velocity_y"));
  EXPECT_THAT(sample(grid, fields, {0.5, 0.5, 0}), ElementsAre(4, 5));
}

}  // namespace
}  // namespace starstate
