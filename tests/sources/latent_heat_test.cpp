#include <gtest/gtest.h>

#include "sources/bench.hpp"
#include "starstate/errors.hpp"

namespace starstate {
namespace {

constexpr double kBoiling = 2;
constexpr double kLatentHeat = 5;

Profile everywhere(double value) {
  return [=](const Vec3& /*x*/) { return value; };
}

void allow_boiling(Bench& bench) {
  SourceOptions options;
  options.phase_changes = {{0, 1, kBoiling, kLatentHeat}};
  bench.start(options);
}

// Adds energy per volume to the first material, and takes a step.
int heat(Bench& bench, double energy) {
  bench.grid.for_each(bench.grid.owned(), [&](const Cell& /*cell*/, Index at) {
    if (bench.material[at] == 0) bench.state.pressure[at] += energy;
  });
  return bench.step(1);
}

TEST(LatentHeat, HoldsTheBoilingPointAndThenVaporisesWithoutLoss) {
  Bench bench({Geometry::kSpherical, {even_axis(0, 1, 16)}});
  bench.materials[1].eos = StiffenedGas{1.3, 0.1, 0.05, 0.7};
  bench.state.density.fill(2);
  allow_boiling(bench);
  const double volume = bench.energy();
  // From rho e = 1 to rho (2 + 5) = 14 takes 32.5 helpings of 0.4.
  for (int n = 1; n <= 32; ++n) {
    ASSERT_EQ(heat(bench, 0.4), 0);
    const double energy = 1 + 0.4 * n;
    EXPECT_LT(bench.error(Bench::view(bench.state.pressure), everywhere(std::min(energy, 4.0))),
              1e-13);
    EXPECT_LT(bench.error(bench.field("latent_heat"), everywhere(std::max(energy / 2 - 2, 0.0))),
              1e-13);
  }
  EXPECT_EQ(heat(bench, 0.4), 16);
  EXPECT_NEAR(bench.energy() / volume, 1 + 0.4 * 33, 1e-13);
  EXPECT_EQ(bench.error(Bench::view(bench.state.density), everywhere(2)), 0);
}

TEST(LatentHeat, CoolingEmptiesTheReservoirFirst) {
  Bench bench({Geometry::kCartesian, {even_axis(0, 1, 16)}});
  allow_boiling(bench);
  heat(bench, 2);
  heat(bench, -0.75);
  EXPECT_EQ(bench.error(Bench::view(bench.state.pressure), everywhere(kBoiling)), 0);
  EXPECT_EQ(bench.error(bench.field("latent_heat"), everywhere(0.25)), 0);
  heat(bench, -0.75);
  EXPECT_EQ(bench.error(Bench::view(bench.state.pressure), everywhere(1.5)), 0);
  EXPECT_EQ(bench.error(bench.field("latent_heat"), everywhere(0)), 0);
}

// Carries a store of heat, and the interface of `level` with it, at an even velocity.
void carry(Bench& bench, const Profile& store, const Profile& level, const Vec3& shift, int steps) {
  bench.divide(level);
  bench.paint(bench.state.pressure, [&](const Vec3& x) { return kBoiling + store(x); });
  for (int a = 0; a < bench.grid.dimension(); ++a) bench.state.velocity[a].fill(shift[a] / steps);
  allow_boiling(bench);
  bench.step(0);
  bench.state.pressure.fill(kBoiling);
  const double before = bench.energy();
  for (int n = 1; n <= steps; ++n) {
    bench.divide([&](const Vec3& x) { return level(x - 1.0 * n / steps * shift); });
    ASSERT_EQ(bench.step(1), 0);
  }
  EXPECT_NEAR(bench.energy() + bench.history("latent_heat.removed"), before, 1e-12);
}

double hump(const Vec3& x) { return std::exp(-std::pow((x[0] - 0.35) / 0.06, 2)); }

TEST(LatentHeat, TravelsWithTheLiquid) {
  const auto error = [](int cells) {
    Bench bench({Geometry::kCartesian, {even_axis(0, 1, cells)}});
    carry(bench, hump, everywhere(-1), {0.25, 0, 0}, cells);
    return bench.error(bench.field("latent_heat"), [](const Vec3& x) {
      return hump(x - Vec3{0.25, 0, 0});
    });
  };
  const double fine = error(200);
  EXPECT_LT(fine, 0.03);
  EXPECT_LT(fine, error(100) / 2.5);
}

TEST(LatentHeat, AMovingDropKeepsItsHeatWithoutPilingItUp) {
  const MeshOptions mesh{Geometry::kCartesian, {even_axis(0, 1, 36), even_axis(0, 1, 36)}};
  const auto move_drop = [](Bench& bench) {
    const auto level = [](const Vec3& x) { return norm(x - Vec3{0.35, 0.6, 0}) - 0.22; };
    carry(bench, everywhere(0.9 * kLatentHeat), level, {0.3, -0.17, 0}, 90);
  };
  Bench bench(mesh);
  move_drop(bench);
  EXPECT_EQ(bench.history("latent_heat.removed"), 0);
  const auto even = [](const Vec3& x) {
    return norm(x - Vec3{0.65, 0.43, 0}) < 0.22 ? 0.9 * kLatentHeat : 0;
  };
  EXPECT_LT(bench.error(bench.field("latent_heat"), even), 1e-12);
  Bench whole(mesh, {}, MPI_COMM_SELF);
  move_drop(whole);
  EXPECT_EQ(bench.differences(bench.field("latent_heat"), whole, whole.field("latent_heat")), 0);
}

TEST(LatentHeat, BooksTheHeatOfLiquidThatVanishes) {
  Bench bench({Geometry::kCartesian, {even_axis(0, 1, 16)}});
  allow_boiling(bench);
  heat(bench, 4);
  bench.divide(everywhere(1));
  bench.step(1);
  EXPECT_NEAR(bench.history("latent_heat.removed"), 3, 1e-14);
}

TEST(LatentHeat, RefusesALiquidWithoutATemperature) {
  Bench bench({Geometry::kCartesian, {even_axis(0, 1, 16)}});
  bench.materials[0].temperature.reset();
  EXPECT_THROW(allow_boiling(bench), InputError);
}

}  // namespace
}  // namespace starstate
