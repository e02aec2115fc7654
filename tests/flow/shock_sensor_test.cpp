#include "flow/shock_sensor.hpp"

#include <gtest/gtest.h>

#include <vector>

#include "flow/hll.hpp"

namespace starstate {
namespace {

using State = Variables<double, 2>;  // Density, normal and tangential velocity, pressure.

// The two sides of a Mach 2 shock in air, which moves into gas at rest with unit sound speed.
constexpr State kAhead{1.4, 0, 0, 1};
constexpr State kBehind{1.4 * 8 / 3, 1.25, 0, 4.5};

State turned(State state) { return {state[0], state[2], state[1], state[3]}; }

template <class Real>
FaceState<Real, 2> of_air(const State& state) {
  return face_state<2, Real>(IdealGas{1.4}, {}, {state[0], state[1], state[2], state[3]});
}

// The weights of a face when the flow jumps just below its upper cell, along one axis.
std::array<double, 2> weights_at_jump(const State& lower, const State& upper, int axis) {
  constexpr Index kWidth = 32;
  constexpr Index kMiddle = 8;
  std::array<std::vector<double>, 4> fields;
  Variables<const double*, 2> primitive{};
  for (int v = 0; v < 4; ++v) {
    for (Index n = 0; n < kWidth * kWidth; ++n)
      fields[v].push_back(((axis == 0 ? n % kWidth : n / kWidth) < kMiddle ? lower : upper)[v]);
    primitive[v] = &fields[v][kMiddle * kWidth + kMiddle];
  }
  const std::array<Index, 2> strides{1, kWidth};
  const ShockSensor<2> sensor(primitive, strides, -kInfinity);
  const FaceSides<2> sides{of_air<Pack>(axis == 0 ? lower : upper), of_air<Pack>(upper)};
  const ShockWeights weights = sensor.weights(0, sides);
  EXPECT_TRUE(weights.shock[0] == 0 || sensor.suspects(0, sides)[0]);
  return {weights.shock[0], weights.transverse[0]};
}

using Weights = std::array<double, 2>;

TEST(ShockSensor, TellsWhichWayAShockMoves) {
  EXPECT_EQ(weights_at_jump(kBehind, kAhead, 0), (Weights{1, 0}));
  EXPECT_EQ(weights_at_jump(turned(kBehind), kAhead, 1), (Weights{1, 1}));
}

TEST(ShockSensor, IgnoresEveryOtherWave) {
  const State contact{1000, 0, 0, 1};
  const State shear{1.4, 0, 9, 1};
  const State expansion{1.4 * 8 / 3, -1.25, 0, 4.5};
  const State sound{1.54, 0.1, 0, 1.14};
  for (const State& lower : {contact, shear, expansion, sound}) {
    EXPECT_EQ(weights_at_jump(lower, kAhead, 0), (Weights{0, 0}));
    EXPECT_EQ(weights_at_jump(turned(lower), kAhead, 1), (Weights{0, 0}));
  }
}

TEST(Hll, IsUpwindInSupersonicFlowAndDampsAContactAtRest) {
  const State flux = Hll::flux(of_air<double>({1, 5, 1, 1}), of_air<double>({1.3, 4.5, 0, 1.6}));
  const State euler{5, 26, 5, 5 * (3.5 + 13)};
  for (int v = 0; v < 4; ++v) EXPECT_NEAR(flux[v], euler[v], 1e-12);
  // Half the faster sound speed, times the jump in density.
  EXPECT_NEAR(Hll::flux(of_air<double>({5.4, 0, 0, 1}), of_air<double>(kAhead))[0], 2, 1e-12);
}

}  // namespace
}  // namespace starstate
