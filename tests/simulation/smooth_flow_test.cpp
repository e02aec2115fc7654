// Orders of convergence, on flows that a deck's regions cannot paint.
#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "simulation/simulation.hpp"

namespace starstate {
namespace {

using Solution = Primitive (*)(const Vec3& point, double time);

// An isentropic vortex, which is steady in a frame that moves along the diagonal.
Primitive vortex(const Vec3& point, double time) {
  const Vec3 drift{1, 1, 0};
  const Vec3 r = point - time * drift;
  const double swirl = 5 / (2 * std::numbers::pi) * std::exp(0.5 * (1 - dot(r, r)));
  const double temperature = 1 - swirl * swirl / 7;
  return {std::pow(temperature, 2.5), drift + swirl * Vec3{-r[1], r[0], 0},
          std::pow(temperature, 3.5)};
}

// A weak spherical sound wave that runs outward: p = f(r - t) / r, with rho c = c = 1.
Primitive pulse(const Vec3& point, double time) {
  const double r = point[0];
  const double phase = r - time - 3;
  const double potential = 1e-6 * std::exp(-4 * phase * phase) / r;
  const double rise = 8 * phase * potential;
  return {1 + rise, {rise + potential / r, 0, 0}, 1 / 1.4 + rise};
}

double density_error(Problem problem, Solution exact, double end) {
  problem.materials = {{"gas", IdealGas{1.4}}};
  problem.initial.regions = {{0, {}, {1, {}, 1}, {}}};
  const Grid grid(problem.mesh, {}, Communicator(MPI_COMM_SELF));
  Simulation simulation(problem, grid, [&](const Vec3& point) {
    return std::optional(SeedSample{0, exact(point, 0), 1e9});
  });
  while (simulation.time() < end) simulation.step(end);
  double error = 0;
  grid.for_each(grid.owned(), [&](const Cell& cell, Index at) {
    error += grid.volume(cell) *
             std::abs(simulation.state().density[at] - exact(grid.center(cell), end).density);
  });
  return error;
}

double vortex_order(const SchemeOptions& scheme, double grading) {
  const auto error = [&](double width) {
    const AxisOptions axis{{}, 0, {{-6, grading * width}, {-1, width}, {6, grading * width}}};
    Problem problem;
    problem.mesh.axes = {axis, axis};
    problem.scheme = scheme;
    return density_error(problem, vortex, 0.5);
  };
  const double order = std::log2(error(0.25) / error(0.125));
  std::printf("order %.2f\n", order);
  return order;
}

TEST(SmoothFlow, EachFluxIsOfSecondOrder) {
  for (const FluxScheme flux : {FluxScheme::kLlf, FluxScheme::kRoe, FluxScheme::kHllc})
    EXPECT_GT(vortex_order({.flux = flux}, 1), 1.9);
}

TEST(SmoothFlow, SoIsEachSharpLimiterOnGradedAxes) {
  for (const Limiter limiter : {Limiter::kVanLeer, Limiter::kMc, Limiter::kKoren}) {
    for (const Integrator integrator : {Integrator::kHancock, Integrator::kRk3})
      EXPECT_GT(vortex_order({.limiter = limiter, .integrator = integrator}, 3), 1.9);
  }
}

TEST(SmoothFlow, SoIsASphericalWave) {
  const auto error = [](double width) {
    Problem problem;
    problem.mesh = {Geometry::kSpherical, {{{}, 0, {{0, width}, {8, 2 * width}}}}};
    problem.boundaries.sides[0][0].type = BoundaryType::kSymmetry;
    return density_error(problem, pulse, 2);
  };
  const double order = std::log2(error(0.02) / error(0.01));
  std::printf("order %.2f\n", order);
  EXPECT_GT(order, 1.9);
}

}  // namespace
}  // namespace starstate
