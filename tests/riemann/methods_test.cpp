// Each method against the oracle, and what each of the paper's methods saves.
#include <gtest/gtest.h>

#include <cmath>

#include "riemann/cases.hpp"
#include "riemann/guess_trees.hpp"

namespace starstate::riemann::cases {
namespace {

struct Outcome {
  double error = 0;
  Statistics counts;
};

Outcome solve_references(const Options& options) {
  static const std::vector<Reference> all = references();
  EXPECT_EQ(all.size(), 400U);
  Solver solver(media(), options);
  double worst = 0;
  for (const auto& [family, problem, exact] : all) {
    if (solver.statistics().solves % 10 == 0) solver.begin_step();
    const Solution solution = solver.solve(problem.left, problem.right);
    EXPECT_EQ(solution.status, Status::kOk) << problem;
    worst = std::max(worst, star_error(solution, exact));
  }
  return {worst, solver.statistics()};
}

TEST(RiemannMethods, FastMatchesTheOracle) {
  EXPECT_LT(solve_references({}).error, 1e-9);
  EXPECT_LT(solve_references({.initial_guess = InitialGuess::kRtree}).error, 1e-9);
}

TEST(RiemannMethods, FastKeepsToALooseToleranceWithLessWork) {
  for (const double tolerance : {1e-3, 1e-5, 1e-7}) {
    const Outcome loose = solve_references({.tolerance = tolerance});
    EXPECT_LT(loose.error, tolerance);
    EXPECT_LT(loose.counts.eos_calls, solve_references({}).counts.eos_calls);
  }
}

TEST(RiemannMethods, AdaptiveMethodsConvergeWithTheTolerance) {
  for (const Method method : {Method::kAdaptive, Method::kRtree}) {
    EXPECT_LT(solve_references({.method = method, .tolerance = 1e-6}).error, 1e-3);
    EXPECT_LT(solve_references({.method = method}).error, 1e-6);
    EXPECT_LT(solve_references({.method = method, .tolerance = 1e-12}).error, 1e-9);
  }
}

TEST(RiemannMethods, FixedStepsConvergeAtFourthOrder) {
  const Side gas{kTnt, {1630, 0, 8e9}};
  const Side water{kWater, {1000, 0, 1e5}};
  const Solution exact = Solver(media(), {.tolerance = 1e-14}).solve(gas, water);
  for (const Method method : {Method::kBaseline, Method::kTrajectory}) {
    const auto error = [&](int steps) {
      Solver solver(media(), {.method = method, .tolerance = 1e-14, .steps = steps});
      return star_error(solver.solve(gas, water), exact);
    };
    EXPECT_NEAR(std::log2(error(20) / error(80)) / 2, 4, 0.3);
    EXPECT_LT(solve_references({.method = method, .tolerance = 1e-12, .steps = 4000}).error, 1e-8);
  }
}

TEST(RiemannMethods, EverySwitchWorksAloneAndInCompany) {
  const auto calls = [](bool in_pressure, bool store, bool adapt) {
    const Outcome outcome = solve_references({.method = Method::kBaseline,
                                              .integrate_in_pressure = in_pressure,
                                              .store_trajectory = store,
                                              .adapt_steps = adapt});
    EXPECT_LT(outcome.error, 1e-5);
    return outcome.counts.eos_calls;
  };
  for (const bool in_pressure : {false, true}) {
    const auto plain = calls(in_pressure, false, false);
    const auto adapted = calls(in_pressure, false, true);
    EXPECT_LT(calls(in_pressure, true, false), plain / 2);
    EXPECT_LT(adapted, plain / 10);
    EXPECT_LT(calls(in_pressure, true, true), adapted);
  }
}

TEST(RiemannMethods, TheTreeSavesIterationsOnADriftingProblem) {
  const auto iterations = [](Method method) {
    Solver solver(media(), {.method = method});
    for (int step = 0; step < 50; ++step) {
      solver.begin_step();
      solver.solve({kAir, {1.2, 0, 1e5}}, {kGlass, {2204, 400 + 1e-3 * step, 1e5}});
    }
    return solver.statistics().iterations;
  };
  EXPECT_LT(iterations(Method::kRtree), iterations(Method::kAdaptive) * 6 / 10);
}

TEST(RiemannMethods, ImpossibleOptionsAreRefused) {
  EXPECT_THROW(Solver(media(), {.tolerance = 0}), std::invalid_argument);
  EXPECT_THROW(Solver(media(), {.steps = 0}), std::invalid_argument);
  EXPECT_THROW(Solver(media(), {.adapt_steps = true}), std::invalid_argument);
  EXPECT_THROW(Solver({{"gas", IdealGas{1}}}), std::invalid_argument);
}

const Side kStill{1, {1, 0, 1}};

TEST(GuessTrees, KnowOnlyThePreviousStepOfTheSameOrderedPair) {
  GuessTrees trees;
  const Side other{0, {1, 0, 2}};
  trees.rebuild();
  trees.record(other, kStill, 7);
  EXPECT_FALSE(trees.guess(other, kStill));
  trees.rebuild();
  EXPECT_EQ(trees.guess({0, {5, 5, 5}}, kStill), 7);
  EXPECT_FALSE(trees.guess(kStill, other));
  trees.rebuild();
  EXPECT_FALSE(trees.guess(other, kStill));
}

TEST(GuessTrees, WeighCoordinatesByTheirSpread) {
  GuessTrees trees;
  trees.record({0, {1e-6, 0, 1e9}}, kStill, 1);
  trees.record({0, {2e-6, 0, 2e9}}, kStill, 2);
  trees.rebuild();
  // Raw distances would see only the pressure, which is nearer to the first.
  EXPECT_EQ(trees.guess({0, {2e-6, 0, 1.4e9}}, kStill), 2);
  EXPECT_TRUE(trees.guess({0, {1e300, 0, 1e300}}, kStill));
}

TEST(GuessTrees, StayBoundedAndStillCoverTheWholeStep) {
  GuessTrees trees;
  constexpr int kCount = 5 * GuessTrees::kCapacity;
  for (int i = 0; i < kCount; ++i) trees.record({0, {1, 0, 1.0 * i}}, kStill, i);
  trees.rebuild();
  EXPECT_LE(trees.size(), GuessTrees::kCapacity);
  for (const double pressure : {3.0, 0.5 * kCount, kCount - 1.0}) {
    EXPECT_NEAR(trees.guess({0, {1, 0, pressure}}, kStill).value_or(-kInfinity), pressure, 8);
  }
}

}  // namespace
}  // namespace starstate::riemann::cases
