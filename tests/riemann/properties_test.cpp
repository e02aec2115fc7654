// Symmetries and conservation laws, on seeded problems over the whole domain of each material.
#include <gtest/gtest.h>

#include <array>
#include <cmath>

#include "riemann/physics.hpp"

namespace starstate::riemann::cases {
namespace {

class RiemannProperty : public testing::Test {
 protected:
  template <class Check>
  void for_problems(int count, const Check& check) {
    RandomProblems problems(1);
    for (int i = 0; i < count && !HasFailure(); ++i) {
      const Problem problem = problems.next();
      SCOPED_TRACE(problem);
      check(problem, solver.solve(problem.left, problem.right));
    }
  }

  /// Pressure is compared on the scale of the softer side's modulus, as it may pass through zero.
  void expect_same(const Problem& problem, const Solution& found, const Solution& expected) const {
    ASSERT_EQ(found.status, expected.status);
    double modulus = kInfinity;
    for (const auto& [medium, state] : {problem.left, problem.right}) {
      const Eos& eos = all[static_cast<std::size_t>(medium)].eos;
      modulus = std::min(modulus,
                         state.density * sound_speed_squared(eos, state.density, state.pressure));
    }
    constexpr double kTolerance = 1e-7;
    const double speed = speed_scale(all, problem, expected);
    EXPECT_NEAR(found.left.pressure, expected.left.pressure,
                kTolerance * (std::abs(expected.left.pressure) + modulus));
    EXPECT_NEAR(found.left.velocity, expected.left.velocity, kTolerance * speed);
    EXPECT_NEAR(found.right.velocity, expected.right.velocity, kTolerance * speed);
    EXPECT_NEAR(found.left.density, expected.left.density,
                kTolerance * (expected.left.density + problem.left.state.density));
    EXPECT_NEAR(found.right.density, expected.right.density,
                kTolerance * (expected.right.density + problem.right.state.density));
  }

  std::vector<Medium> all = media_with_limits();
  Solver solver{all};
};

TEST_F(RiemannProperty, WavesObeyTheJumpConditionsAndTheEntropyCondition) {
  for_problems(5000, [&](const Problem& problem, const Solution& solution) {
    EXPECT_EQ(broken_law(all, problem, solution, 1e-6), "");
  });
}

TEST_F(RiemannProperty, AMirrorImageHasTheMirroredSolutionBitForBit) {
  for_problems(10000, [&](Problem problem, const Solution& solution) {
    problem.left.state.velocity *= -1;
    problem.right.state.velocity *= -1;
    const Solution image = solver.solve(problem.right, problem.left);
    EXPECT_EQ(image.status, solution.status);
    EXPECT_EQ(image.left.pressure, solution.right.pressure);
    EXPECT_EQ(image.left.density, solution.right.density);
    EXPECT_EQ(image.left.velocity, -solution.right.velocity);
  });
}

TEST_F(RiemannProperty, AMovingObserverSeesTheSameSolution) {
  for_problems(10000, [&](Problem problem, Solution solution) {
    const double drift = -3 * problem.left.state.velocity;
    for (State* state :
         {&problem.left.state, &problem.right.state, &solution.left, &solution.right}) {
      state->velocity += drift;
    }
    expect_same(problem, solver.solve(problem.left, problem.right), solution);
  });
}

// The paper's units are g, mm and s, in which a pressure has the same number as in pascals.
TEST_F(RiemannProperty, TheUnitsDoNotMatter) {
  for (const auto& [density, speed] : {std::pair{1e-6, 1e3}, {1e-3, 1e-4}, {1e9, 1e5}}) {
    const double stress = density * speed * speed;
    std::vector<Medium> converted = all;
    for (Medium& medium : converted) {
      medium.min_pressure *= stress;
      if (auto* eos = std::get_if<StiffenedGas>(&medium.eos)) {
        *eos = {eos->gamma, eos->p_c * stress, eos->b / density, eos->e_c * speed * speed};
      }
      if (auto* eos = std::get_if<Jwl>(&medium.eos)) {
        *eos = {eos->omega, eos->A1 * stress, eos->A2 * stress,
                eos->R1,    eos->R2,          eos->rho0 * density};
      }
      if (auto* eos = std::get_if<MieGruneisen>(&medium.eos)) {
        *eos = {eos->rho0 * density, eos->c0 * speed, eos->s, eos->gamma0};
      }
    }
    Solver other(converted);
    const State unit{density, speed, stress};
    const auto to = [&](const Side& side) {
      const State& s = side.state;
      return Side{
          side.medium,
          {s.density * unit.density, s.velocity * unit.velocity, s.pressure * unit.pressure}};
    };
    const auto from = [&](const State& s) {
      return State{s.density / unit.density, s.velocity / unit.velocity,
                   s.pressure / unit.pressure};
    };
    for_problems(4000, [&](const Problem& problem, const Solution& solution) {
      const Solution found = other.solve(to(problem.left), to(problem.right));
      expect_same(problem, {found.status, from(found.left), from(found.right)}, solution);
    });
  }
}

TEST_F(RiemannProperty, TheResultDoesNotDependOnEarlierSolves) {
  for_problems(2000, [&](const Problem& problem, const Solution& solution) {
    const Solution fresh = Solver(all).solve(problem.left, problem.right);
    EXPECT_EQ(fresh.left.pressure, solution.left.pressure);
    EXPECT_EQ(fresh.left.density, solution.left.density);
    EXPECT_EQ(fresh.right.velocity, solution.right.velocity);
  });
}

TEST_F(RiemannProperty, AnyGuessFromTheTreeLeadsToTheSameSolution) {
  Solver guessing(all, {.initial_guess = InitialGuess::kRtree});
  for_problems(10000, [&](const Problem& problem, const Solution& solution) {
    if (guessing.statistics().solves % 1000 == 0) guessing.begin_step();
    expect_same(problem, guessing.solve(problem.left, problem.right), solution);
  });
}

/// Hides a built-in model from the solver, which must then do without its closed forms.
class Disguised : public CustomEos {
 public:
  explicit Disguised(const Eos& eos) : eos_(eos) {}
  double specific_energy(double density, double pressure) const override {
    return starstate::specific_energy(eos_, density, pressure);
  }
  double sound_speed_squared(double density, double pressure) const override {
    return starstate::sound_speed_squared(eos_, density, pressure);
  }
  double max_density() const override { return starstate::max_density(eos_); }
  double lowest_pressure() const override { return starstate::lowest_pressure(eos_); }

 private:
  Eos eos_;
};

TEST_F(RiemannProperty, TheGeneralPathAgreesWithTheClosedForms) {
  std::vector<Medium> disguised = all;
  for (Medium& medium : disguised) medium.custom_eos = std::make_shared<Disguised>(medium.eos);
  Solver general(disguised);
  for_problems(3000, [&](const Problem& problem, const Solution& solution) {
    const Solution found = general.solve(problem.left, problem.right);
    // Beyond this the pressure of a liquid no longer resolves its isentrope.
    const bool is_resolved = solution.left.density > 1e-5 * problem.left.state.density &&
                             solution.right.density > 1e-5 * problem.right.state.density;
    EXPECT_NE(found.status, Status::kFailed);
    if (is_resolved) expect_same(problem, found, solution);
  });
}

}  // namespace
}  // namespace starstate::riemann::cases
