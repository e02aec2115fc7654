#include <gtest/gtest.h>

#include <numbers>

#include "sources/bench.hpp"
#include "sources/laser/power_table.hpp"
#include "starstate/errors.hpp"

namespace starstate {
namespace {

using std::numbers::pi;
constexpr double kMu = 1.5;

LaserOptions beam(const Vec3& origin, const Vec3& direction, double radius, double degrees) {
  LaserOptions laser;
  laser.origin = origin;
  laser.direction = 1 / norm(direction) * direction;
  laser.radius = radius;
  laser.half_angle = degrees * pi / 180;
  laser.power = {{0, 1}, {100, 1}};
  laser.absorption = {{kMu}, {0.25}};
  return laser;
}

void shine(Bench& bench, const LaserOptions& laser) {
  SourceOptions options;
  options.laser = laser;
  bench.start(options);
}

MeshOptions unit_mesh(int dimension, int cells, Geometry geometry = Geometry::kCartesian) {
  return {geometry, std::vector(dimension, even_axis(0, 1, cells))};
}

// Beer-Lambert's law with the spreading of a cone, in a sheet (1) or a round (2) beam. It is not a
// number within `margin` of the beam's edges, where a cell's mean is not the value at its centre.
Profile exact_radiance(const LaserOptions& laser, int directions, double margin) {
  return [=](const Vec3& point) -> double {
    const double depth = dot(point - laser.origin, laser.direction);
    const double offset = norm(point - laser.origin - depth * laser.direction);
    const double widening = std::abs(1 + depth * std::tan(laser.half_angle) / laser.radius);
    const double inside = (laser.radius * widening - offset) * std::cos(laser.half_angle);
    if (depth < -margin || inside < -margin) return 0;
    if (depth < margin || inside < margin) return NAN;
    const double at_source = offset / widening;
    const double secant = std::hypot(1, at_source / laser.radius * std::tan(laser.half_angle));
    double irradiance = directions == 1 ? 0.5 / laser.radius : 1 / (pi * std::pow(laser.radius, 2));
    if (laser.waist) {
      const double k = std::numbers::sqrt2 / *laser.waist;
      irradiance = std::exp(-std::pow(k * at_source, 2)) *
                   (directions == 1 ? k / std::sqrt(pi) / std::erf(k * laser.radius)
                                    : -k * k / pi / std::expm1(-std::pow(k * laser.radius, 2)));
    }
    return irradiance * secant / std::pow(widening, directions) * std::exp(-kMu * depth * secant);
  };
}

// Relative to the radiance at the centre of the source.
double radiance_error(const MeshOptions& mesh, const LaserOptions& laser, double margin,
                      const BoundaryOptions& sides = {}) {
  Bench bench(mesh, sides);
  shine(bench, laser);
  const int directions = mesh.axes.size() == 2 && mesh.geometry == Geometry::kCartesian ? 1 : 2;
  const double peak = exact_radiance(laser, directions, 0)(laser.origin);
  const double error =
      bench.error(bench.field("radiance"), exact_radiance(laser, directions, margin)) / peak;
  if (bench.grid.ranks().is_root()) std::cout << "radiance error " << error << '\n';
  return error;
}

TEST(PowerTable, IntegratesExactlyAcrossCornersAndJumps) {
  const std::vector<PowerPoint> table{{1, 0}, {2, 4}, {3, 4}, {3, 2}, {5, 2}};
  EXPECT_EQ(power_at(table, 0.5), 0);
  EXPECT_EQ(power_at(table, 1.25), 1);
  EXPECT_EQ(power_at(table, 5), 2);
  EXPECT_EQ(power_at(table, 5.5), 0);
  EXPECT_EQ(energy_emitted(table, 0, 9), 10);
  EXPECT_EQ(energy_emitted(table, 1.5, 2), 6.5);
  EXPECT_EQ(energy_emitted(table, 5, 1), 0);
}

// The transmission is even across a tube, which leaves a cone a small error of first order.
TEST(Laser, AxisymmetricBeamsConverge) {
  for (const double degrees : {0.0, 20.0, -10.0}) {
    for (const bool gaussian : {false, true}) {
      LaserOptions laser = beam({0.1, 0, 0}, {1, 0, 0}, 0.43, degrees);
      if (gaussian) laser.waist = 0.3;
      const double coarse = radiance_error(unit_mesh(2, 32, Geometry::kAxisymmetric), laser, 0.07);
      const double fine = radiance_error(unit_mesh(2, 128, Geometry::kAxisymmetric), laser, 0.07);
      EXPECT_LT(fine, 1e-3);
      EXPECT_LT(fine, coarse / (degrees == 0 ? 15 : 6));
    }
  }
}

TEST(Laser, AFocusedBeamOpensAgainBeyondItsFocus) {
  const LaserOptions laser = beam({1, 0, 0}, {-1, 0, 0}, 0.2, -30);
  EXPECT_LT(radiance_error(unit_mesh(2, 96, Geometry::kAxisymmetric), laser, 0.08), 0.01);
  BoundaryOptions half;
  half.sides[1][0].type = BoundaryType::kSymmetry;
  EXPECT_LT(radiance_error(unit_mesh(2, 96), laser, 0.08, half), 0.01);
}

TEST(Laser, IsSmoothOnAGradedMesh) {
  const MeshOptions mesh{Geometry::kAxisymmetric,
                         {graded_axis(0, 1, 200, 8), graded_axis(0, 1, 200, 8)}};
  EXPECT_LT(radiance_error(mesh, beam({}, {1, 0, 0}, 0.3, 15), 0.08), 1e-3);
}

TEST(Laser, ObliqueBeamsMatchInAPlane) {
  for (const double degrees : {0.0, 12.0, 50.0}) {
    LaserOptions laser = beam({0.7, 0.3, 0}, {-3, 4, 0}, 0.2, degrees);
    laser.waist = 0.25;
    EXPECT_LT(radiance_error(unit_mesh(2, 96), laser, 0.04), 0.01);
  }
}

TEST(Laser, ObliqueBeamsMatchIn3D) {
  for (const double degrees : {0.0, 12.0}) {
    LaserOptions laser = beam({0.3, 0.7, 0.3}, {1, -1.2, 1.5}, 0.27, degrees);
    laser.waist = 0.4;
    EXPECT_LT(radiance_error(unit_mesh(3, 32), laser, 0.12), 0.01);
  }
}

TEST(Laser, AWideObliqueConeMatchesIn3D) {
  const LaserOptions laser = beam({0.4, 0.4, 0.4}, {1, 1, 1}, 0.25, 45);
  EXPECT_LT(radiance_error(unit_mesh(3, 24), laser, 0.14), 0.02);
}

TEST(Laser, FollowsBeerLambertThroughTwoLayers) {
  Bench bench(unit_mesh(1, 200));
  shine(bench, beam({-1, 0, 0}, {1, 0, 0}, 1, 0));
  bench.divide([](const Vec3& x) { return x[0] - 0.4; });
  bench.step(1);
  const auto exact = [](const Vec3& x) {
    return std::exp(-kMu * std::min(x[0], 0.4) - 0.25 * std::max(x[0] - 0.4, 0.0));
  };
  EXPECT_LT(bench.error(bench.field("radiance"), exact), 3e-6);
  EXPECT_NEAR(bench.history("laser.escaped"), exact({1, 0, 0}), 1e-10);
}

// With mu = mu0 (2 - T) a thin sample follows dT/dt = mu0 L (2 - T).
TEST(Laser, AbsorptionFollowsTheTemperature) {
  Bench bench(unit_mesh(1, 16));
  LaserOptions laser = beam({}, {1, 0, 0}, 1, 0);
  laser.absorption[0] = {1e-4, -1e-4, 1};
  laser.power = {{0, 1e4}, {1, 1e4}};
  shine(bench, laser);
  for (int n = 0; n < 500; ++n) bench.step(0.002);
  const auto exact = [](const Vec3& /*x*/) { return 2 - std::exp(-1.0); };
  EXPECT_LT(bench.error(Bench::view(bench.state.pressure), exact), 5e-4);
}

struct Shot {
  MeshOptions mesh;
  LaserOptions laser;
};

void fire_past_a_ball(Bench& bench, LaserOptions laser) {
  laser.absorption = {{3, 0.5, 1}, {1e5}};
  laser.power = {{0, 0}, {0.25, 2}, {1, 2}};
  bench.divide([](const Vec3& x) { return 0.12 - norm(x - Vec3{0.55, 0.1, 0.05}); });
  shine(bench, laser);
  for (int n = 0; n < 2; ++n) bench.step(0.2);
}

TEST(Laser, ConservesEnergyAndIgnoresTheRankCount) {
  const std::vector<Shot> shots{
      {unit_mesh(2, 30, Geometry::kAxisymmetric), beam({0.1, 0, 0}, {1, 0, 0}, 0.7, -60)},
      {unit_mesh(2, 30), beam({0.9, 0.9, 0}, {-1, -2, 0}, 0.3, 5)},
      {unit_mesh(3, 14), beam({0.2, 0.6, 0.6}, {1, -1, -1}, 0.3, -25)},
      {unit_mesh(3, 14), beam({0.5, 0.5, 2}, {0, 0, -1}, 0.01, 0)}};
  for (const Shot& shot : shots) {
    Bench bench(shot.mesh);
    const double before = bench.energy();
    fire_past_a_ball(bench, shot.laser);
    const double absorbed = bench.history("laser.absorbed");
    EXPECT_NEAR(bench.history("laser.emitted"), 0.55, 1e-15);
    EXPECT_NEAR(absorbed + bench.history("laser.escaped"), 0.55, 1e-12);
    EXPECT_GT(absorbed, 0.1);
    EXPECT_NEAR(bench.energy() - before, absorbed, 1e-12);

    Bench whole(shot.mesh, {}, MPI_COMM_SELF);
    fire_past_a_ball(whole, shot.laser);
    EXPECT_EQ(bench.differences(bench.field("radiance"), whole, whole.field("radiance")), 0);
    EXPECT_EQ(bench.differences(Bench::view(bench.state.pressure), whole,
                                Bench::view(whole.state.pressure)),
              0);
    EXPECT_EQ(absorbed, whole.history("laser.absorbed"));
  }
}

TEST(Laser, RefusesABeamThatDoesNotSuitTheMesh) {
  Bench plane(unit_mesh(2, 12));
  EXPECT_THROW(shine(plane, beam({1, 0.5, 0}, {1, 0, 0}, 0.1, 10)), InputError);
  EXPECT_THROW(shine(plane, beam({0, 1.5, 0}, {1, 0, 0}, 0.1, 10)), InputError);
  Bench round(unit_mesh(2, 12, Geometry::kAxisymmetric));
  EXPECT_THROW(shine(round, beam({0, 0.5, 0}, {1, 0, 0}, 0.1, 0)), InputError);
  Bench ball(unit_mesh(1, 16, Geometry::kSpherical));
  EXPECT_THROW(shine(ball, beam({}, {1, 0, 0}, 0.1, 0)), InputError);
}

}  // namespace
}  // namespace starstate
