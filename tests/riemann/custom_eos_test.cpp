// An equation of state that the solver has never seen, and that is not linear in energy.
#include <gtest/gtest.h>

#include <boost/math/quadrature/gauss.hpp>
#include <cmath>

#include "starstate/riemann.hpp"

namespace starstate::riemann {
namespace {

/// p = rho T, with a specific heat cv = 2.5 + T.
class WarmingGas : public CustomEos {
 public:
  double specific_energy(double density, double pressure) const override {
    const double temperature = pressure / density;
    return temperature * (2.5 + 0.5 * temperature);
  }
  double sound_speed_squared(double density, double pressure) const override {
    const double temperature = pressure / density;
    return temperature * (1 + 1 / (2.5 + temperature));
  }
  double lowest_pressure() const override { return 0; }

  static double entropy(const State& state) {
    const double temperature = state.pressure / state.density;
    return 2.5 * std::log(temperature) + temperature - std::log(state.density);
  }
  /// The integral of c d ln(rho) along an isentrope, in the variable sqrt(T).
  static double velocity_change(double from_temperature, double to_temperature) {
    return boost::math::quadrature::gauss<double, 30>::integrate(
        [](double root) { return 2 * std::sqrt((2.5 + root * root) * (3.5 + root * root)); },
        std::sqrt(from_temperature), std::sqrt(to_temperature));
  }
};

std::vector<Medium> warming_gas() {
  return {{.name = "warming", .eos = {}, .custom_eos = std::make_shared<WarmingGas>()}};
}

TEST(CustomEos, AShockTubeObeysItsEntropyAndTheJumpConditions) {
  const State high{2, 0, 12};
  const State low{0.3, -1, 0.1};
  for (const auto& [name, method] : kMethodNames) {
    SCOPED_TRACE(name);
    const auto [status, left, right] =
        Solver(warming_gas(), {.method = method}).solve({0, high}, {0, low});
    EXPECT_EQ(status, Status::kOk);
    EXPECT_NEAR(WarmingGas::entropy(left), WarmingGas::entropy(high), 1e-7);
    EXPECT_NEAR(left.velocity, WarmingGas::velocity_change(left.pressure / left.density, 6), 1e-7);

    const double squeeze = 1 / low.density - 1 / right.density;
    const WarmingGas gas;
    EXPECT_NEAR(gas.specific_energy(right.density, right.pressure) -
                    gas.specific_energy(low.density, low.pressure),
                0.5 * (right.pressure + low.pressure) * squeeze, 1e-7);
    EXPECT_NEAR(right.velocity - low.velocity, std::sqrt((right.pressure - low.pressure) * squeeze),
                1e-7);
    EXPECT_GT(WarmingGas::entropy(right), WarmingGas::entropy(low));
  }
}

TEST(CustomEos, ExpandsIntoAVacuum) {
  const Solution star = Solver(warming_gas()).solve({0, {1, -20, 2}}, {0, {1, 20, 2}});
  EXPECT_EQ(star.status, Status::kVacuum);
  EXPECT_NEAR(star.left.velocity, -20 + WarmingGas::velocity_change(0, 2), 1e-8);
}

TEST(CustomEos, RefusesAStateOutsideItsDomain) {
  EXPECT_THROW(Solver(warming_gas()).solve({0, {1, 0, -1}}, {0, {1, 0, 1}}), std::domain_error);
}

}  // namespace
}  // namespace starstate::riemann
