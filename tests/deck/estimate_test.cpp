#include "deck/estimate.hpp"

#include <random>

#include "deck/coverage.hpp"
#include "deck/support.hpp"

namespace starstate::deck {
namespace {

TEST(Estimate, StepsFollowFromTheCourantNumber) {
  // Sound crosses the water at 10, and the cells are 0.1 wide: 0.4 / (100 + 100) a step.
  EXPECT_EQ(estimate_steps(bubble_with({})), 500);
  EXPECT_EQ(estimate_steps(bubble_with({"initial.1.velocity=[-34, 0]"})), 1000);
  EXPECT_EQ(estimate_steps(bubble_with({"time.step=1e-3"})), 1000);
  EXPECT_EQ(estimate_steps(bubble_with({"time.max_steps=7"})), 7);
}

TEST(Estimate, CountsTheStepsThatSnapshotsCutShort) {
  // A step is 0.002 long, and the run ends at 1.
  EXPECT_EQ(estimate_steps(bubble_with({"output.interval=1e-4"})), 10000);
  EXPECT_EQ(estimate_steps(bubble_with({"output.interval=0.0025"})), 800);
  EXPECT_EQ(estimate_steps(bubble_with({"output.interval=0.3"})), 500);
}

std::vector<bool> paint_every_cell(const MeshOptions& mesh, const std::vector<Region>& regions) {
  const std::vector<double> x = face_coordinates(mesh.axes[0]);
  const std::vector<double> y = face_coordinates(mesh.axes[1]);
  std::vector<bool> seen(regions.size());
  for (std::size_t j = 1; j < y.size(); ++j) {
    for (std::size_t i = 1; i < x.size(); ++i) {
      const Vec3 center((x[i - 1] + x[i]) / 2, (y[j - 1] + y[j]) / 2, 0);
      std::size_t top = regions.size() - 1;
      while (top > 0 && signed_distance(*regions[top].shape, center) >= 0) --top;
      seen[top] = true;
    }
  }
  return seen;
}

TEST(Coverage, AgreesWithPaintingEveryCell) {
  const MeshOptions mesh = bubble_with({"mesh.y.spacing=[[0, 0.02], [1, 0.2]]"}).mesh;
  std::mt19937 random(2);
  std::uniform_real_distribution<double> unit;
  int empty = 0;
  for (int trial = 0; trial < 100; ++trial) {
    std::vector<Region> regions(6);
    for (std::size_t n = 1; n < regions.size(); ++n) {
      const Vec3 from{unit(random), unit(random), 0};
      regions[n].shape = Capsule{from, from + Vec3(0.1, 0.05, 0), std::pow(unit(random), 4)};
    }
    const std::vector<bool> seen = paint_every_cell(mesh, regions);
    const std::vector<Coverage> coverage = find_coverage(mesh, regions);
    for (std::size_t n = 0; n < regions.size(); ++n) {
      EXPECT_EQ(coverage[n] == Coverage::kSomeCells, seen[n]);
      empty += seen[n] ? 0 : 1;
    }
  }
  EXPECT_GT(empty, 100);
}

TEST(Coverage, FindsOneCellAmongABillion) {
  const auto warnings = [](const std::string& radius) {
    return parse(bubble(),
                 {"mesh={x: &a {range: [0, 1], cells: 1000}, y: *a, z: *a}",
                  "initial.1.shape.center=[0.3, 0.6, 0.7]", "initial.1.shape.radius=" + radius})
        .warnings.size();
  };
  // The nearest centres are sqrt(3) / 2 cells away.
  EXPECT_EQ(warnings("0.00087"), 0);
  EXPECT_EQ(warnings("0.00086"), 1);
}

}  // namespace
}  // namespace starstate::deck
