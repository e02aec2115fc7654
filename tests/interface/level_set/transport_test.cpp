// The interface alone, carried by a velocity that is prescribed.
#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "interface/level_set/tracker.hpp"

namespace starstate {
namespace {

using std::numbers::pi;
using Velocity = Vec3 (*)(const Vec3& point, double time);

struct Errors {
  double area;   ///< Gained, as a part of the first.
  double shift;  ///< The mean distance of the interface from where it began.
};

// A unit square that holds a shape of a second material.
class Square {
 public:
  Square(int cells, const std::vector<Region>& shapes)
      : grid_({Geometry::kCartesian, {{{0, 1}, cells, {}}, {{0, 1}, cells, {}}}}, {},
              Communicator(MPI_COMM_SELF)),
        state_(grid_),
        interface_({grid_,
                    materials_,
                    laws_,
                    sides_,
                    {FluxScheme::kHllc, {}},
                    {},
                    riemann_,
                    state_,
                    carried_,
                    {repairs_, ledger_}}) {
    InitialOptions initial;
    initial.regions = {{0, {}, {}, {}}};
    initial.regions.insert(initial.regions.end(), shapes.begin(), shapes.end());
    interface_.paint(InitialState(initial, {}, grid_, {}));
    interface_.resume();
  }

  /// For a flow that brings every point back at the end.
  Errors carry(Velocity velocity, double end, int steps) {
    const LevelSet first = level_set_;
    const double first_area = area();
    const double dt = end / steps;
    const Stage stage{state_, state_, state_, 0, dt, 0.5};
    const Boundaries boundaries({grid_, laws_, level_set_.material, {}, {}}, sides_, state_, {});
    for (int step = 0; step < steps; ++step) {
      grid_.for_each(grid_.owned(kGhosts), [&](const Cell& cell, Index at) {
        state_.set(at, {1, velocity(grid_.center(cell), (step + 0.5) * dt), 100});
      });
      interface_.compute_fluxes(state_, 0);
      interface_.finish_stage(stage);
      interface_.compute_fluxes(state_, dt);
      interface_.finish_stage(stage);
      interface_.move(dt, boundaries);
      interface_.rebuild_lists();
    }
    return {area() / first_area - 1, mean_shift(first)};
  }

 private:
  double area() const { return interface_.totals()[1].volume; }

  double mean_shift(const LevelSet& first) const {
    double sum = 0;
    int count = 0;
    grid_.for_each(grid_.owned(), [&](const Cell&, Index at) {
      if (first.distance[at] > 0.5) return;
      sum += std::abs(level_set_.depth(1, at) - first.depth(1, at));
      ++count;
    });
    return sum / count * grid_.axis(0).width[0];
  }

  Materials materials_{{"outside", IdealGas{1.4}}, {"inside", IdealGas{1.4}}};
  MaterialLaws laws_{{IdealGas{1.4}, {}}, {IdealGas{1.4}, {}}};
  BoundaryOptions sides_;
  riemann::Options riemann_;
  RepairLog repairs_;
  Grid grid_;
  FlowState state_;
  Ledger ledger_{2};
  CarriedFields carried_;
  Tracker interface_;
  const LevelSet& level_set_ = interface_.level_set();
};

const Region kDisk{1, Sphere{{0.5, 0.75, 0}, 0.15}, {}, {}};

Vec3 rotation(const Vec3& point, double /*time*/) { return {0.5 - point[1], point[0] - 0.5, 0}; }

// LeVeque's vortex (SIAM J. Numer. Anal. 33, 1996), which reverses at time 1.
Vec3 vortex(const Vec3& point, double time) {
  const double x = pi * point[0];
  const double y = pi * point[1];
  return std::cos(pi * time / 2) * Vec3{std::pow(std::sin(x), 2) * std::sin(2 * y),
                                        -std::pow(std::sin(y), 2) * std::sin(2 * x), 0};
}

Errors reported(const char* name, const Errors& errors) {
  std::printf("%s: area %+.2e, shift %.2e\n", name, errors.area, errors.shift);
  return errors;
}

// Zalesak's disk (J. Comput. Phys. 31, 1979), whose slot is five cells wide.
TEST(Transport, ASlottedDiskSurvivesATurn) {
  const Region slot{0, Cuboid{{0.475, 0.5, 0}, {0.525, 0.85, 0}}, {}, {}};
  const Errors errors = reported("disk", Square(100, {kDisk, slot}).carry(rotation, 2 * pi, 628));
  EXPECT_LT(std::abs(errors.area), 0.02);
  EXPECT_LT(errors.shift, 0.2 / 100);
}

TEST(Transport, AReversedVortexRestoresADisk) {
  const Errors coarse = reported("vortex 50", Square(50, {kDisk}).carry(vortex, 2, 250));
  const Errors fine = reported("vortex 100", Square(100, {kDisk}).carry(vortex, 2, 500));
  EXPECT_LT(std::abs(fine.area), 0.01);
  EXPECT_LT(fine.shift, 0.2 / 100);
  EXPECT_LT(fine.shift, coarse.shift / 2.5);
}

}  // namespace
}  // namespace starstate
