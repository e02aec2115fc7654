#include "deck/support.hpp"

namespace starstate::deck {
namespace {

TEST(Overrides, ReachIntoMapsAndLists) {
  const Problem problem = bubble_with({"initial.1.pressure=5", "initial[0].pressure = 6",
                                       "mesh.x.range[1]=3", "initial.1.velocity.1=7",
                                       "output.probes.0=[0.5, 1]", "Time.END=8", "time.end=9"});
  EXPECT_EQ(problem.initial.regions[1].state.pressure, 5);
  EXPECT_EQ(problem.initial.regions[0].state.pressure, 6);
  EXPECT_EQ(problem.mesh.axes[0].range[1], 3);
  EXPECT_EQ(problem.initial.regions[1].state.velocity, Vec3(0, 7, 0));
  EXPECT_EQ(problem.output.probes.at(0).name, "0");
  EXPECT_EQ(problem.time.end, 9);
}

TEST(Overrides, ReplaceAppendAndRemove) {
  EXPECT_EQ(bubble_with({"time={end: 3}"}).time.cfl, 0.9);
  EXPECT_EQ(bubble_with({"initial.1=null"}).initial.regions.size(), 1);
  EXPECT_EQ(bubble_with({"initial.2={material: air, density: 1, pressure: 1}",
                         "initial.2.shape={type: box, min: [0, 1], max: [1, 2]}"})
                .initial.regions.size(),
            3);
  const Problem unchanged = bubble_with({"laser.power=null", "output.interval=null"});
  EXPECT_EQ(unchanged.resolved_deck, bubble_with({}).resolved_deck);
}

TEST(Overrides, DisplaceTheirRivals) {
  EXPECT_EQ(bubble_with({"time.step=1e-3"}).time.step, 1e-3);
  const TimeOptions time = bubble_with({"time.step=1e-3", "time.cfl=0.2"}).time;
  EXPECT_FALSE(time.step);
  EXPECT_EQ(time.cfl, 0.2);
  EXPECT_EQ(count_cells(bubble_with({"mesh.x.spacing=[[0, 0.25], [1, 0.25]]"}).mesh.axes[0]), 4);
}

TEST(Overrides, CellsMakeAGradedAxisUniform) {
  const Deck deck =
      parse(replaced(bubble(), "range: [0, 2], cells: 20", "spacing: [[0, 0.1], [3, 1]]"),
            {"mesh.y.cells=30"});
  EXPECT_TRUE(deck.problem.mesh.axes[1].spacing.empty());
  EXPECT_EQ(deck.problem.mesh.axes[1].range, (std::array{0.0, 3.0}));
  EXPECT_THAT(deck.warnings, testing::ElementsAre(HasSubstr("equal cells replace the graded")));
}

TEST(Overrides, ANewTypeDropsTheKeysOfTheOld) {
  const Problem problem = bubble_with({"materials.water.eos.type=ideal_gas"});
  EXPECT_EQ(std::get<IdealGas>(problem.materials[0].eos).gamma, 4);
}

TEST(Overrides, ExpandBareValues) {
  const BoundarySide side =
      bubble_with({"boundaries.default.temperature=3"}).boundaries.sides[0][0];
  EXPECT_EQ(side.type, BoundaryType::kWall);
  EXPECT_EQ(side.wall_temperature, 3);
  EXPECT_FALSE(bubble_with({"checkpoint=false"}).checkpoint.enabled);
  for (const std::string off : {"false", "off", "No"}) {
    EXPECT_TRUE(bubble_with({"checkpoint=" + off, "checkpoint.steps=4"}).checkpoint.enabled) << off;
  }
}

TEST(Overrides, ReachNamesWithDots) {
  const Problem problem =
      parse(replaced(bubble(), "air", "r1.5"), {"materials.r1.5.eos.gamma=3"}).problem;
  EXPECT_EQ(std::get<IdealGas>(problem.materials[1].eos).gamma, 3);
}

TEST(Overrides, ChangeOneUseOfAnAnchor) {
  const std::string text =
      replaced(replaced(bubble(), "x: {", "x: &axis {"), "{range: [0, 2], cells: 20}", "*axis");
  const MeshOptions mesh = parse(text, {"mesh.x.cells=5"}).problem.mesh;
  EXPECT_EQ(mesh.axes[0].cells, 5);
  EXPECT_EQ(mesh.axes[1].cells, 10);
}

}  // namespace
}  // namespace starstate::deck
