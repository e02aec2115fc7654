// Vacuum, tension, vanishing waves, the pole, bad states, and the profile between the waves.
#include <gmock/gmock.h>

#include <cmath>

#include "riemann/physics.hpp"

namespace starstate::riemann::cases {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::ThrowsMessage;

class RiemannLimits : public testing::TestWithParam<std::pair<std::string_view, Method>> {
 protected:
  static Solver make(std::vector<Medium> all = media()) {
    return Solver(std::move(all), {.method = GetParam().second});
  }
};

TEST_P(RiemannLimits, MatchedSidesComeBackExactly) {
  Solver solver = make();
  for (const auto& [family, problem, exact] : references()) {
    const Solution same =
        solver.solve({problem.left.medium, exact.left}, {problem.right.medium, exact.right});
    EXPECT_EQ(star_error(same, exact), 0);
    EXPECT_EQ(same.left.velocity, exact.left.velocity);
  }
}

TEST_P(RiemannLimits, VanishingWavesAreAcoustic) {
  const double copper = 8960.0 * 3930;
  const double glass = 2204.0 * 2220;
  for (const double speed : {1e-30, 1e-12, -1e-12, 1e-6, -1e-6}) {
    const Solution star = make().solve({kCopper, {8960, speed, 0}}, {kGlass, {2204, 0, 0}});
    EXPECT_NEAR(star.left.pressure / speed, copper * glass / (copper + glass), 1e-8 * glass);
  }
}

TEST_P(RiemannLimits, GasesPartAtTheirEscapeSpeeds) {
  Solver solver = make();
  const Solution star = solver.solve({kAir, {1.4, -6, 1}}, {kAir, {1.4, 7, 1}});
  EXPECT_EQ(star.status, Status::kVacuum);
  EXPECT_NEAR(star.left.velocity, -6 + 5, 1e-12);
  EXPECT_NEAR(star.right.velocity, 7 - 5, 1e-12);
  EXPECT_EQ(star.left.density, 0);
  EXPECT_EQ(star.right.pressure, 0);
  EXPECT_EQ(solver.statistics().vacuum, 1);
}

TEST_P(RiemannLimits, ASolidHoldsTensionOnlyDownToItsLimit) {
  std::vector<Medium> all = media();
  const Problem problem{{kCopper, {8960, -10, 0}}, {kCopper, {8960, 10, 0}}};
  EXPECT_NEAR(make(all).solve(problem.left, problem.right).left.pressure, -8960.0 * 3930 * 10, 2e6);
  for (const double limit : {0.0, -1e8}) {
    all[kCopper].min_pressure = limit;
    const Solution star = make(all).solve(problem.left, problem.right);
    EXPECT_EQ(star.status, Status::kVacuum);
    EXPECT_EQ(star.left.pressure, limit);
    EXPECT_EQ(broken_law(all, problem, star, 1e-9), "");
  }
}

TEST_P(RiemannLimits, ASolidWithoutALimitPartsWhereItLosesItsSoundSpeed) {
  const Solution star = make().solve({kCopper, {8960, -5000, 0}}, {kCopper, {8960, 5000, 0}});
  EXPECT_EQ(star.status, Status::kVacuum);
  EXPECT_NEAR(sound_speed_squared(media()[kCopper].eos, star.left.density, star.left.pressure), 0,
              1e-6 * 3930 * 3930);
}

TEST_P(RiemannLimits, AVacuumExertsNoTensionOnALiquid) {
  const Solution star = make().solve({kWater, {1000, 0, 1e5}}, {kAir, {1.2, 3000, 1e5}});
  EXPECT_EQ(star.status, Status::kVacuum);
  EXPECT_EQ(star.left.pressure, 0);
  EXPECT_NEAR(star.left.velocity, 1e5 / std::sqrt(7.15 * 3.309e8 * 1000), 1e-5);
}

TEST_P(RiemannLimits, ImpactsFollowTheLinearHugoniotTowardsThePole) {
  for (const double speed : {1e3, 6e3, 1e5, 1e6}) {
    const Solution star = make().solve({kCopper, {8960, speed, 0}}, {kCopper, {8960, -speed, 0}});
    const double shock_speed = 3930 + 1.5 * speed;
    EXPECT_NEAR(star.left.pressure / (8960 * shock_speed * speed), 1, 1e-8);
    EXPECT_NEAR(star.left.density * (1 - speed / shock_speed) / 8960, 1, 1e-8);
  }
}

TEST_P(RiemannLimits, AStateOutsideTheDomainIsNamed) {
  const Side good{kAir, {1, 0, 1}};
  const auto expect_refusal = [&](const Side& bad, const char* name, const char* cause) {
    EXPECT_THAT([&] { make().solve(bad, good); },
                ThrowsMessage<std::domain_error>(
                    AllOf(HasSubstr("left"), HasSubstr(name), HasSubstr(cause))));
    EXPECT_THAT([&] { make().solve(good, bad); },
                ThrowsMessage<std::domain_error>(HasSubstr("right")));
  };
  expect_refusal({kAir, {-1, 0, 1}}, "air", "density -1");
  expect_refusal({kWater, {1000, 0, -4e8}}, "water", "pressure -4e+08");
  expect_refusal({kCopper, {27000, 0, 1e5}}, "copper", "below 26880");
  expect_refusal({kGlass, {500, 0, 0}}, "glass", "sound speed");
  expect_refusal({kTnt, {1000, NAN, 1e9}}, "tnt", "velocity");
  expect_refusal({kNeon, {1, 0, kInfinity}}, "neon", "finite");
}

TEST_P(RiemannLimits, HardProblemsEndWithFiniteStates) {
  Solver solver = make(media_with_limits());
  RandomProblems problems(3);
  for (int i = 0; i < 1000; ++i) {
    const Problem problem = problems.next();
    if (i % 200 == 0) solver.begin_step();
    const auto [status, left, right] = solver.solve(problem.left, problem.right);
    EXPECT_NE(status, Status::kFailed) << problem;
    EXPECT_TRUE(std::isfinite(left.pressure + left.velocity + right.velocity)) << problem;
    EXPECT_TRUE(left.density >= 0 && right.density >= 0) << problem;
  }
}

INSTANTIATE_TEST_SUITE_P(, RiemannLimits, testing::ValuesIn(kMethodNames),
                         [](const auto& test) { return std::string(test.param.first); });

TEST(RiemannProfile, ATransonicFanIsSonicAtTheOrigin) {
  Solver solver(media());
  const Problem tube{{kAir, {1, 0.75, 1}}, {kAir, {0.125, 0, 0.1}}};
  const Solution star = solver.solve(tube.left, tube.right);
  const State origin = solver.sample(tube.left, tube.right, star, 0).state;
  const double sonic = (std::sqrt(1.4) + 0.2 * 0.75) / 1.2;
  EXPECT_NEAR(origin.velocity, sonic, 1e-12);
  EXPECT_NEAR(origin.density, std::pow(sonic / std::sqrt(1.4), 5), 1e-12);
}

// Between the outer waves, the profile holds the mass and momentum that have entered.
TEST(RiemannProfile, ConservesMassAndMomentum) {
  Solver solver(media());
  for (const auto& [left, right] : {Problem{{kTnt, {1630, 0, 8e9}}, {kWater, {1000, 0, 1e5}}},
                                    Problem{{kAir, {50, 900, 1e5}}, {kCopper, {10900, 0, 5e10}}},
                                    Problem{{kAir, {1, -3000, 1e5}}, {kTnt, {100, 2e4, 2e8}}}}) {
    const Solution star = solver.solve(left, right);
    const auto [left_wave, right_wave] = solver.waves(left, right, star);
    const std::vector<double> edges{left_wave.head_speed,  left_wave.tail_speed,
                                    star.left.velocity,    star.right.velocity,
                                    right_wave.tail_speed, right_wave.head_speed};
    double mass = 0;
    double momentum = 0;
    constexpr int kPoints = 1000;
    for (std::size_t piece = 0; piece + 1 < edges.size(); ++piece) {
      const double width = (edges[piece + 1] - edges[piece]) / kPoints;
      EXPECT_GE(width, 0);
      for (int i = 0; i < kPoints; ++i) {
        const State at = solver.sample(left, right, star, edges[piece] + (i + 0.5) * width).state;
        mass += at.density * width;
        momentum += at.density * at.velocity * width;
      }
    }
    const double from_left = left.state.density * (left.state.velocity - edges.front());
    const double from_right = right.state.density * (edges.back() - right.state.velocity);
    EXPECT_NEAR(mass, from_left + from_right, 3e-5 * mass);
    EXPECT_NEAR(momentum,
                from_left * left.state.velocity + from_right * right.state.velocity +
                    left.state.pressure - right.state.pressure,
                3e-5 * mass * (edges.back() - edges.front()));
  }
}

}  // namespace
}  // namespace starstate::riemann::cases
