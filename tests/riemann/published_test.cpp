// Star states from the literature, to their printed digits, by every method.
#include <gtest/gtest.h>

#include "riemann/cases.hpp"

namespace starstate::riemann::cases {
namespace {

class RiemannPublished : public testing::TestWithParam<std::pair<std::string_view, Method>> {
 protected:
  static Solution solve(const Eos& left_eos, const State& left, const Eos& right_eos,
                        const State& right) {
    Solver solver({{"left", left_eos}, {"right", right_eos}},
                  {.method = GetParam().second, .steps = 5307});
    const Solution solution = solver.solve({0, left}, {1, right});
    EXPECT_EQ(solution.status, Status::kOk);
    return solution;
  }
};

// Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics, tests 1 to 5.
TEST_P(RiemannPublished, TorosTests) {
  const auto star = [](const State& left, const State& right) {
    return solve(IdealGas{1.4}, left, IdealGas{1.4}, right).left.pressure;
  };
  EXPECT_NEAR(star({1, 0, 1}, {0.125, 0, 0.1}), 0.30313, 5e-6);
  EXPECT_NEAR(star({1, -2, 0.4}, {1, 2, 0.4}), 0.00189, 5e-6);
  EXPECT_NEAR(star({1, 0, 1000}, {1, 0, 0.01}), 460.894, 5e-4);
  EXPECT_NEAR(star({1, 0, 0.01}, {1, 0, 100}), 46.0950, 5e-5);
  // The inputs of this one are the rounded results of the two before.
  EXPECT_NEAR(star({5.99924, 19.5975, 460.894}, {5.99242, -6.19633, 46.0950}), 1691.64, 1e-2);
}

// Ma et al., section 4.1, print 0.3 and 2203.98; the further digits are the oracle's.
TEST_P(RiemannPublished, GlassLeavingAir) {
  const Solution star =
      solve(media()[kAir].eos, {1.2, 0, 1e5}, media()[kGlass].eos, {2204, 400, 1e5});
  EXPECT_NEAR(star.left.density, 0.316039, 5e-7);
  EXPECT_NEAR(star.right.density, 2203.98284, 5e-6);
  EXPECT_NEAR(star.left.pressure, 15444.865, 1e-3);
}

// Ma et al., the example of the R-tree. Its inputs are printed to five digits.
TEST_P(RiemannPublished, WaterInTensionLeavingVapour) {
  const Solution star = solve(media()[kNobleAbelWater].eos, {996.28, 0, -44378},
                              media()[kVapor].eos, {0.098425, 4.3761, 5333.8});
  EXPECT_NEAR(star.left.pressure, 5217.97, 0.05);
}

void expect_star(const Solution& found, const State& left, double right_density) {
  EXPECT_NEAR(found.left.pressure, left.pressure, 1e-6);
  EXPECT_NEAR(found.left.velocity, left.velocity, 1e-6);
  EXPECT_NEAR(found.left.density, left.density, 1e-6);
  EXPECT_NEAR(found.right.density, right_density, 1e-6);
}

// LANL's ExactPack, after Shyue and after Lee.
TEST_P(RiemannPublished, JwlShockTubes) {
  const Jwl shyue{0.25, 8.545, 0.205, 4.6, 1.35, 1.84};
  expect_star(solve(shyue, {1.7, 0, 10}, shyue, {1, 0, 0.5}), {0.888077, 1.695236, 4.407102},
              3.781280);
  const Jwl lee{0.8938, 632.1, -0.04472, 11.3, 1.13, 1.905};
  expect_star(solve(lee, {0.9525, 0, 1}, lee, {3.81, 0, 2}), {1.044560, -0.132996, 1.191164},
              3.515664);
}

INSTANTIATE_TEST_SUITE_P(, RiemannPublished, testing::ValuesIn(kMethodNames),
                         [](const auto& test) { return std::string(test.param.first); });

}  // namespace
}  // namespace starstate::riemann::cases
