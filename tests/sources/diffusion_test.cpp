#include <gtest/gtest.h>

#include <numbers>

#include "sources/bench.hpp"

namespace starstate {
namespace {

using std::numbers::pi;

void diffuse(Bench& bench, const Transport& first, const Transport& second = {}) {
  SourceOptions options;
  options.transport = {first, second};
  bench.start(options);
}

BoundaryOptions all_sides(BoundaryType type) {
  BoundaryOptions boundaries;
  for (auto& ends : boundaries.sides) ends[0].type = ends[1].type = type;
  return boundaries;
}

void expect_second_order(const std::function<double(int)>& error, int cells) {
  const double coarse = error(cells);
  const double fine = error(2 * cells);
  if (Communicator().is_root()) std::cout << "errors " << coarse << ", " << fine << '\n';
  EXPECT_LT(fine, coarse / 3.4);
  EXPECT_LT(fine, 5e-3);
}

// The steady rise from 0 to 1 through layers whose coefficients are 1 and 4.
double through_layers(double x) {
  const auto resistance = [](double to) {
    return std::min(to, 0.37) + std::max(to - 0.37, 0.0) / 4;
  };
  return resistance(x) / resistance(1);
}

TEST(Diffusion, TwoLayerCouetteFlowIsExactWhereverTheInterfaceLies) {
  BoundaryOptions sides = all_sides(BoundaryType::kPeriodic);
  sides.sides[1][0].type = sides.sides[1][1].type = BoundaryType::kWall;
  sides.sides[1][1].wall_velocity = {1, 0, 0};
  Bench bench({Geometry::kCartesian, {even_axis(0, 9, 3), graded_axis(0, 1, 23, 2)}}, sides);
  bench.divide([](const Vec3& x) { return x[1] - 0.37; });
  diffuse(bench, {.viscosity = 1}, {.viscosity = 4});
  bench.run(0.8);
  const auto exact = [](const Vec3& x) { return through_layers(x[1]); };
  EXPECT_LT(bench.error(Bench::view(bench.state.velocity[0]), exact), 1e-6);
  // The wall's work is the stress times its speed and area.
  const double before = bench.energy();
  bench.run(0.01);
  EXPECT_NEAR((bench.energy() - before) / 0.01, 9 / (0.37 + 0.63 / 4), 1e-3);
}

TEST(Diffusion, SteadyConductionThroughTwoLayersIsExact) {
  BoundaryOptions sides = all_sides(BoundaryType::kWall);
  sides.sides[0][0].wall_temperature = 1;
  sides.sides[0][1].wall_temperature = 2;
  Bench bench({Geometry::kCartesian, {even_axis(0, 1, 16)}}, sides);
  bench.divide([](const Vec3& x) { return x[0] - 0.37; });
  diffuse(bench, {.conductivity = 1}, {.conductivity = 4});
  bench.run(1);
  const auto exact = [](const Vec3& x) { return 1 + through_layers(x[0]); };
  EXPECT_LT(bench.error(Bench::view(bench.state.pressure), exact), 1e-7);
}

// Two bodies at 1 and 2 meet at the mean of the two, weighted by their effusivities, 1 and 2.
TEST(Diffusion, TwoBodiesInContactConvergeToTheErrorFunction) {
  const auto error = [](int cells) {
    Bench bench({Geometry::kCartesian, {even_axis(-1, 2, cells)}});
    bench.divide([](const Vec3& x) { return x[0]; });
    bench.paint(bench.state.pressure, [](const Vec3& x) { return x[0] > 0 ? 2 : 1; });
    diffuse(bench, {.conductivity = 1}, {.conductivity = 4});
    bench.run(0.01);
    return bench.error(Bench::view(bench.state.pressure), [](const Vec3& x) {
      return 5.0 / 3 + (x[0] > 0 ? std::erf(x[0] / 0.4) / 3 : std::erf(x[0] / 0.2) * 2 / 3);
    });
  };
  expect_second_order(error, 60);
}

// Radial modes of the vector Laplacian, which decay at (4/3 mu + zeta) k^2.
TEST(Diffusion, RadialModesDecayAtSecondOrder) {
  for (const Geometry geometry : {Geometry::kAxisymmetric, Geometry::kSpherical}) {
    const bool sphere = geometry == Geometry::kSpherical;
    const int radial = sphere ? 0 : 1;
    const double k = sphere ? 4.493409457909064 : 3.831705970207512;
    const auto mode = [&](const Vec3& x) {
      const double kr = k * std::abs(x[radial]);
      return sphere ? std::sph_bessel(1, kr) : std::cyl_bessel_j(1, kr);
    };
    const auto error = [&](int cells) {
      MeshOptions mesh{geometry, {graded_axis(0, 1, cells, 2)}};
      if (!sphere) mesh.axes.insert(mesh.axes.begin(), even_axis(0, 9, 3));
      BoundaryOptions sides = all_sides(BoundaryType::kSymmetry);
      sides.sides[radial][1].type = BoundaryType::kWall;
      Bench bench(mesh, sides);
      bench.paint(bench.state.velocity[radial], mode);
      diffuse(bench, {.viscosity = 0.6, .bulk_viscosity = 0.2});
      bench.run(0.04);
      return bench.error(Bench::view(bench.state.velocity[radial]),
                         [&](const Vec3& x) { return mode(x) * std::exp(-k * k * 0.04); });
    };
    expect_second_order(error, 23);
  }
}

// An oblique wave needs every cross derivative. Its part along the wave vector decays with
// 4/3 mu + zeta, and the rest with mu.
TEST(Diffusion, AnObliqueWaveDecaysAtSecondOrderIn3D) {
  const auto error = [](int cells) {
    Bench bench({Geometry::kCartesian, std::vector(3, even_axis(0, 2 * pi, cells))},
                all_sides(BoundaryType::kPeriodic));
    const auto wave = [](const Vec3& x) { return std::sin(x[0] + x[1] + x[2]); };
    bench.paint(bench.state.velocity[0], wave);
    diffuse(bench, {.viscosity = 0.6, .bulk_viscosity = 0.2});
    bench.run(0.1);
    return bench.error(Bench::view(bench.state.velocity[2]), [&](const Vec3& x) {
      return wave(x) * (std::exp(-0.3) - std::exp(-0.18)) / 3;
    });
  };
  expect_second_order(error, 12);
}

// Hill's flow u = 1 - x^2 - 2 r^2, v = x r has no divergence, and a Laplacian of (-10, 0).
TEST(Diffusion, AxisymmetricShearExertsItsExactForce) {
  Bench bench({Geometry::kAxisymmetric, {even_axis(0, 1, 16), even_axis(0, 1, 16)}});
  const auto axial = [](const Vec3& x) { return 1 - x[0] * x[0] - 2 * x[1] * x[1]; };
  const auto radial = [](const Vec3& x) { return x[0] * x[1]; };
  bench.paint(bench.state.velocity[0], axial);
  bench.paint(bench.state.velocity[1], radial);
  diffuse(bench, {.viscosity = 1, .bulk_viscosity = 3});
  bench.step(1e-5);
  const auto inside = [](const Vec3& x, double value) {
    return x[0] > 0.1 && x[0] < 0.9 && x[1] < 0.9 ? value : NAN;
  };
  EXPECT_LT(bench.error(Bench::view(bench.state.velocity[0]),
                        [&](const Vec3& x) { return inside(x, axial(x) - 1e-4); }),
            1e-14);
  EXPECT_LT(bench.error(Bench::view(bench.state.velocity[1]),
                        [&](const Vec3& x) { return inside(x, radial(x)); }),
            1e-14);
}

TEST(Diffusion, ARoughStateInABoxKeepsItsEnergyOnAnyRanksAndWithAnyStep) {
  const MeshOptions mesh{Geometry::kAxisymmetric, {graded_axis(0, 1, 20, 3), even_axis(0, 1, 12)}};
  const auto stir = [](Bench& bench) {
    const auto rough = [](const Vec3& x) { return std::sin(900 * x[0] * x[0] + 700 * x[1]); };
    const auto ball = [](const Vec3& x) { return 0.3 - norm(x - Vec3{0.5, 0, 0}); };
    bench.divide(ball);
    bench.paint(bench.state.density, [&](const Vec3& x) { return ball(x) > 0 ? 0.01 : 1; });
    for (int a = 0; a < 2; ++a) bench.paint(bench.state.velocity[a], rough);
    diffuse(bench, {1, 2, 1}, {0.02, 0, 0.03});
    const double before = bench.energy();
    bench.step(40 / bench.grid.ranks().max(bench.sources[0]->step_rate()));
    EXPECT_NEAR(bench.energy(), before, 1e-13);
    EXPECT_LT(bench.error(Bench::view(bench.state.velocity[1]), [](const Vec3&) { return 0; }), 1);
  };
  Bench bench(mesh, all_sides(BoundaryType::kWall));
  Bench whole(mesh, all_sides(BoundaryType::kWall), MPI_COMM_SELF);
  stir(bench);
  stir(whole);
  EXPECT_EQ(bench.differences(Bench::view(bench.state.pressure), whole,
                              Bench::view(whole.state.pressure)),
            0);
}

}  // namespace
}  // namespace starstate
