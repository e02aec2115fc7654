// Every key reaches its place in the Problem.
#include <numbers>

#include "deck/support.hpp"

namespace starstate::deck {
namespace {

const Problem& everything() {
  static const Problem kProblem = read_deck(sample_path("every_key.yaml")).problem;
  return kProblem;
}

TEST(DeckValues, MeshAndMaterials) {
  const Problem& problem = everything();
  ASSERT_EQ(problem.mesh.axes.size(), 3);
  EXPECT_EQ(problem.mesh.axes[0].range, (std::array{-1.0, 3.0}));
  EXPECT_EQ(problem.mesh.axes[0].cells, 8);
  EXPECT_EQ(problem.mesh.axes[1].spacing.at(2).coordinate, 2);
  EXPECT_EQ(problem.mesh.axes[1].spacing.at(2).width, 0.5);
  const Material& water = problem.materials.at(0);
  EXPECT_EQ(water.name, "water");
  EXPECT_EQ(water.min_pressure, -4);
  // e = (p + gamma p_c) (1 / rho - b) / (gamma - 1) + e_c = 0.6 at the reference state.
  EXPECT_NEAR(water.temperature->temperature(0.6 + 5, 10), 301, 1e-12);
  EXPECT_EQ(problem.materials.at(1).temperature->temperature(8, 1), 4);
  EXPECT_EQ(std::get<Jwl>(problem.materials.at(2).eos).R2, 0.95);
  EXPECT_EQ(std::get<MieGruneisen>(problem.materials.at(3).eos).c0, 4);
  const Transport& transport = problem.sources.transport.at(0);
  EXPECT_EQ(Vec3(transport.viscosity, transport.bulk_viscosity, transport.conductivity),
            Vec3(0.1, 0.2, 0.3));
}

TEST(DeckValues, Regions) {
  const std::vector<Region>& regions = everything().initial.regions;
  ASSERT_EQ(regions.size(), 7);
  EXPECT_FALSE(regions[0].shape);
  EXPECT_EQ(regions[0].hydrostatic, Vec3(0, 2, 0));
  EXPECT_EQ(regions[1].state.velocity, Vec3(1, 2, 3));
  EXPECT_EQ(regions[2].material, 1);
  EXPECT_EQ(regions[2].state.density, 1);
  EXPECT_EQ(regions[2].state.pressure, 2);
  const auto distance = [&](int n, const Vec3& at) {
    return signed_distance(*regions[n].shape, at);
  };
  EXPECT_DOUBLE_EQ(distance(1, {3, 0, 0}), -0.5);
  EXPECT_DOUBLE_EQ(distance(2, {0, 0, 2}), 1.5);
  EXPECT_DOUBLE_EQ(distance(3, {2, 0.2, 0.2}), 0.5);
  EXPECT_DOUBLE_EQ(distance(4, {0.3, 1, 2}), 1);
  EXPECT_DOUBLE_EQ(distance(5, {1, 1, 2}), 0.6);
  EXPECT_EQ(std::get<Cone>(*regions[6].shape).to_radius, 0.1);
}

TEST(DeckValues, Boundaries) {
  const BoundaryOptions& boundaries = everything().boundaries;
  const BoundarySide& inflow = boundaries.sides[0][0];
  EXPECT_EQ(inflow.type, BoundaryType::kInflow);
  EXPECT_EQ(inflow.material, 3);
  EXPECT_EQ(inflow.state.velocity, Vec3(4, 0, 0));
  EXPECT_TRUE(inflow.patch({-1, 1.2, 0.5}));
  EXPECT_FALSE(inflow.patch({-1, 1.4, 0.5}));
  EXPECT_EQ(boundaries.sides[0][1].type, BoundaryType::kFarfield);
  EXPECT_EQ(boundaries.sides[1][0].type, BoundaryType::kWall);
  EXPECT_EQ(boundaries.sides[1][0].wall_velocity, Vec3(0.5, 0, 0));
  EXPECT_EQ(boundaries.sides[1][0].wall_temperature, 310);
  EXPECT_EQ(boundaries.sides[1][1].type, BoundaryType::kOutflow);
  EXPECT_EQ(boundaries.periodic(), (std::array{false, false, true}));
  EXPECT_EQ(boundaries.wave_source, Vec3(0.1, 0.2, 0.3));
}

TEST(DeckValues, Sources) {
  const SourceOptions& sources = everything().sources;
  EXPECT_EQ(sources.gravity, Vec3(0, -0.1, 0));
  const PhaseChange& boiling = sources.phase_changes.at(0);
  EXPECT_EQ(std::tuple(boiling.from, boiling.to, boiling.temperature, boiling.latent_heat),
            std::tuple(0, 1, 373, 22));
  const LaserOptions& laser = sources.laser.value();
  EXPECT_EQ(laser.origin, Vec3(-2, 1, 0.5));
  EXPECT_EQ(laser.direction, Vec3(1, 0, 0));
  EXPECT_EQ(laser.radius, 0.2);
  EXPECT_DOUBLE_EQ(laser.half_angle, std::numbers::pi / 6);
  EXPECT_EQ(laser.waist, 0.1);
  EXPECT_EQ(laser.power.at(1).power, 5);
  const Absorption& water = laser.absorption.at(0);
  EXPECT_EQ(Vec3(water.coefficient, water.slope, water.temperature), Vec3(6, 0.7, 290));
  EXPECT_EQ(laser.absorption.at(1).coefficient, 0.5);
  EXPECT_EQ(laser.absorption.at(3).coefficient, 0);
}

TEST(DeckValues, Numerics) {
  const Problem& problem = everything();
  EXPECT_EQ(problem.scheme.flux, FluxScheme::kRoe);
  EXPECT_EQ(problem.scheme.limiter, Limiter::kVanLeer);
  EXPECT_EQ(problem.scheme.integrator, Integrator::kRk3);
  EXPECT_EQ(problem.riemann.method, riemann::Method::kAdaptive);
  EXPECT_EQ(problem.riemann.initial_guess, riemann::InitialGuess::kRtree);
  EXPECT_EQ(problem.riemann.tolerance, 1e-6);
  EXPECT_EQ(problem.riemann.steps, 50);
  EXPECT_EQ(problem.riemann.store_trajectory, false);
  EXPECT_EQ(problem.riemann.adapt_steps, true);
  EXPECT_EQ(std::tuple(problem.time.end, problem.time.cfl, problem.time.max_steps),
            std::tuple(2, 0.3, 70));
}

TEST(DeckValues, Output) {
  const OutputOptions& output = everything().output;
  EXPECT_EQ(output.interval, 0.5);
  EXPECT_EQ(output.probes.at(0).name, "gauge");
  EXPECT_EQ(output.probes.at(0).position, Vec3(3, 2, 1));
  EXPECT_EQ(output.lines.at(0).to, Vec3(1, 1, 1));
  EXPECT_EQ(output.lines.at(0).points, 11);
  EXPECT_EQ(output.precision, Precision::kSingle);
  EXPECT_TRUE(output.peak_pressure && output.impulse);
  const CheckpointOptions& checkpoint = everything().checkpoint;
  EXPECT_EQ(std::tuple(checkpoint.steps, checkpoint.minutes, checkpoint.stop_after_minutes),
            std::tuple(10, 2, 30));
}

TEST(DeckValues, AbsentKeysTakeTheDefaults) {
  const Problem problem = bubble_with({"boundaries=null", "scheme=null", "time.cfl=null"});
  EXPECT_EQ(problem.boundaries.sides[1][1].type, BoundaryType::kOutflow);
  EXPECT_EQ(problem.scheme.flux, SchemeOptions().flux);
  EXPECT_EQ(problem.time.cfl, 0.9);
  EXPECT_EQ(problem.time.wave_cfl, 0.5);
  EXPECT_EQ(problem.riemann.method, riemann::Method::kFast);
  EXPECT_TRUE(problem.checkpoint.enabled);
  EXPECT_TRUE(problem.sources.transport.empty());
  EXPECT_FALSE(problem.sources.laser);
}

TEST(DeckValues, TheAxisIsSymmetryWhateverTheDefault) {
  const Overrides round{"mesh.geometry=axisymmetric", "boundaries=farfield"};
  EXPECT_EQ(bubble_with(round).boundaries.sides[1][0].type, BoundaryType::kSymmetry);
  const Problem annulus = bubble_with({round[0], round[1], "mesh.y.range=[0.1, 2]"});
  EXPECT_EQ(annulus.boundaries.sides[1][0].type, BoundaryType::kFarfield);
}

TEST(DeckValues, PathsAreRelativeToTheDeck) {
  const ScratchFolder folder;
  const auto snapshot = folder.write("earlier.h5", "");
  folder.write("pulse.csv", "time,power\n0,1\n2,3\n");
  const std::string text =
      replaced(bubble(), "{material: water, density: 1, pressure: 1}",
               "{snapshot: earlier.h5, offset: [1, 2]}") +
      "laser: {origin: [0, 1], direction: [1, 0], radius: 0.1, power: {file: pulse.csv}}";
  const Problem problem = read_deck(folder.write("deck.yaml", text)).problem;
  EXPECT_EQ(problem.initial.snapshot, snapshot);
  EXPECT_EQ(problem.initial.snapshot_offset, Vec3(1, 2, 0));
  EXPECT_FALSE(problem.initial.has_background_state);
  EXPECT_EQ(problem.sources.laser->power.at(1).power, 3);
  EXPECT_EQ(parse(problem.resolved_deck).problem.initial.snapshot, snapshot);
}

TEST(DeckValues, TheResolvedDeckIsTheSameDeck) {
  EXPECT_EQ(parse(everything().resolved_deck).problem.resolved_deck, everything().resolved_deck);
  EXPECT_THAT(bubble_with({"scheme.flux=LLF"}).resolved_deck,
              HasSubstr(R"("flux":"llf","limiter":)"));
}

TEST(DeckValues, MaterialsAloneOrFromAWholeDeck) {
  const ScratchFolder folder;
  const auto alone =
      folder.write("m.yaml", "materials: {neon: {eos: {type: ideal_gas, gamma: 1.6}}}");
  EXPECT_EQ(std::get<IdealGas>(read_materials(alone).at(0).eos).gamma, 1.6);
  EXPECT_EQ(read_materials(sample_path("every_key.yaml")).size(), 4);
}

}  // namespace
}  // namespace starstate::deck
