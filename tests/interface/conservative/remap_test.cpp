// A uniform stream only carries its materials along, so all that changes a cell is the remap.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

#include "simulation/simulation.hpp"

namespace starstate {
namespace {

constexpr int kCells = 20;
constexpr double kHeavy = 1000;

// A heavy shape in a light gas, in a periodic box of unit size.
class Carried {
 public:
  Carried(int dimension, const Shape& shape, const Vec3& velocity)
      : problem_(problem_of(dimension, shape, velocity)),
        grid_(problem_.mesh, problem_.boundaries.periodic(), Communicator(MPI_COMM_SELF)),
        simulation_(problem_, grid_) {}

  void run_to(double end) {
    while (simulation_.time() < end) simulation_.step(end);
  }

  const Simulation& simulation() const { return simulation_; }

  // The mean over the cells of the difference in the heavy material's fraction.
  double distance_from(const Carried& other) const {
    double sum = 0;
    grid_.for_each(grid_.owned(), [&](const Cell& cell, Index at) {
      sum += grid_.volume(cell) *
             std::abs(simulation_.state().density[at] - other.simulation_.state().density[at]);
    });
    return sum / (kHeavy - 1);
  }

  double largest_disturbance(const Vec3& velocity) const {
    double largest = 0;
    grid_.for_each(grid_.owned(), [&](const Cell& /*cell*/, Index at) {
      const Primitive state = simulation_.state().at(at);
      largest = std::max({largest, std::abs(state.pressure - 1), norm(state.velocity - velocity)});
    });
    return largest;
  }

 private:
  static Problem problem_of(int dimension, const Shape& shape, const Vec3& velocity) {
    Problem problem;
    problem.mesh.axes.assign(dimension, {{0, 1}, kCells, {}});
    for (int a = 0; a < dimension; ++a) {
      for (BoundarySide& side : problem.boundaries.sides.at(a)) side.type = BoundaryType::kPeriodic;
    }
    problem.materials = {{"light", IdealGas{1.4}}, {"heavy", IdealGas{3}}};
    problem.initial.regions = {{0, {}, {1, velocity, 1}, {}},
                               {1, shape, {kHeavy, velocity, 1}, {}}};
    return problem;
  }

  Problem problem_;
  Grid grid_;
  Simulation simulation_;
};

Cuboid slab(int axis, double from, double to) {
  Cuboid box{{-1, -1, -1}, {2, 2, 2}};
  box.min[axis] = from;
  box.max[axis] = to;
  return box;
}

TEST(Remap, CarriesASlabExactlyAlongEachAxis) {
  const Vec3 velocity{0.7, -0.9, 1.1};
  for (int axis = 0; axis < 3; ++axis) {
    Carried moved(3, slab(axis, 0.333, 0.571), velocity);
    moved.run_to(0.2);
    const double way = 0.2 * velocity[axis];
    EXPECT_LT(moved.distance_from(Carried(3, slab(axis, 0.333 + way, 0.571 + way), velocity)),
              1e-10);
  }
}

TEST(Remap, KeepsEachMassAndTheStreamAroundAnyBall) {
  std::mt19937 random(7);
  std::uniform_real_distribution<double> unit(-1, 1);
  for (const int dimension : {1, 2, 2, 2, 3}) {
    Vec3 center;
    Vec3 velocity;
    for (int a = 0; a < dimension; ++a) {
      center[a] = 0.5 + 0.1 * unit(random);
      velocity[a] = 3 * unit(random);
    }
    Carried ball(dimension, Sphere{center, 0.2 + 0.1 * unit(random)}, velocity);
    const std::vector<MaterialTotals> before = ball.simulation().totals();
    ball.run_to(0.3);
    const std::vector<MaterialTotals> after = ball.simulation().totals();
    for (const int m : {0, 1}) {
      EXPECT_NEAR(after[m].mass / before[m].mass, 1, 1e-13);
      EXPECT_NEAR(after[m].volume / before[m].volume, 1, 1e-10);
    }
    EXPECT_LT(ball.largest_disturbance(velocity), 1e-9);
  }
}

TEST(Remap, BringsADiscBackWithinATenthOfACell) {
  const Sphere disc{{0.5, 0.5, 0}, 0.3};
  const Vec3 velocity{2, -4, 0};
  Carried moved(2, disc, velocity);
  moved.run_to(0.5);
  const double perimeter = 2 * std::numbers::pi * disc.radius;
  EXPECT_LT(moved.distance_from(Carried(2, disc, velocity)) / perimeter, 0.1 / kCells);
}

}  // namespace
}  // namespace starstate
