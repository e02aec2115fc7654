#include <gtest/gtest.h>

#include <random>

#include "flow/point_flux.hpp"

namespace starstate {
namespace {

const MaterialLaw kAir{IdealGas{1.4}, {}};

// The Euler flux of an ideal gas, written out.
Conserved euler_flux(const Primitive& w, int axis) {
  const double mass = w.density * w.velocity[axis];
  Conserved flux{mass, mass * w.velocity[0], mass * w.velocity[1], mass * w.velocity[2],
                 3.5 * w.pressure * w.velocity[axis] + 0.5 * mass * dot(w.velocity, w.velocity)};
  flux[1 + axis] += w.pressure;
  return flux;
}

void expect_near(const Conserved& found, const Conserved& expected) {
  for (int v = 0; v < kVariables; ++v) EXPECT_NEAR(found[v], expected[v], 1e-11) << v;
}

class Fluxes : public testing::TestWithParam<FluxScheme> {
 protected:
  Primitive random_state() {
    std::uniform_real_distribution<double> positive(0.1, 5);
    std::uniform_real_distribution<double> speed(-3, 3);
    return {positive(chance_), {speed(chance_), speed(chance_), speed(chance_)}, positive(chance_)};
  }
  static Conserved flux(int axis, const Primitive& lower, const Primitive& upper) {
    return point_flux(GetParam(), kAir, axis, {lower}, {upper});
  }

 private:
  std::mt19937 chance_{1};
};

TEST_P(Fluxes, EqualStatesGiveTheEulerFlux) {
  for (int n = 0; n < 300; ++n) {
    const Primitive state = random_state();
    expect_near(flux(n % 3, state, state), euler_flux(state, n % 3));
  }
}

TEST_P(Fluxes, AMirrorReversesAllButTheNormalMomentum) {
  for (int n = 0; n < 300; ++n) {
    const int axis = n % 3;
    std::array<Primitive, 2> sides{random_state(), random_state()};
    Conserved expected = flux(axis, sides[0], sides[1]);
    for (int v = 0; v < kVariables; ++v) expected[v] *= v == 1 + axis ? 1 : -1;
    for (Primitive& side : sides) side.velocity[axis] *= -1;
    expect_near(flux(axis, sides[1], sides[0]), expected);
  }
}

INSTANTIATE_TEST_SUITE_P(Each, Fluxes,
                         testing::Values(FluxScheme::kLlf, FluxScheme::kRoe, FluxScheme::kHllc));

TEST(UpwindFluxes, KeepAContactAndAShearLayerAtRest) {
  for (const FluxScheme scheme : {FluxScheme::kRoe, FluxScheme::kHllc}) {
    expect_near(point_flux(scheme, kAir, 0, {{1, {0, 2, 0}, 3}}, {{7, {0, -1, 1}, 3}}),
                {0, 3, 0, 0, 0});
  }
}

TEST(UpwindFluxes, SupersonicFlowIgnoresWhatIsDownstream) {
  const Primitive upstream{1, {0, 5, 1}, 1};
  const Primitive downstream{1.3, {1, 4.5, 0}, 1.6};
  expect_near(point_flux(FluxScheme::kHllc, kAir, 1, {upstream}, {downstream}),
              euler_flux(upstream, 1));
}

// A Mach 2 shock run backwards satisfies the jump conditions, and a bare Roe flux would keep it.
TEST(Roe, BreaksUpAnExpansionShock) {
  const double inflow = 2 * std::sqrt(1.4);
  const Primitive fast{1, {inflow, 0, 0}, 1};
  const Primitive slow{8. / 3, {inflow * 3 / 8, 0, 0}, 4.5};
  expect_near(euler_flux(fast, 0), euler_flux(slow, 0));
  EXPECT_GT(point_flux(FluxScheme::kRoe, kAir, 0, {slow}, {fast})[0], 1.1 * inflow);
}

}  // namespace
}  // namespace starstate
