// The stages of a step: Hancock's one, with a predictor, or those of the strong-stability-
// preserving Runge-Kutta methods of Shu and Osher (J. Comput. Phys. 77, 1988).
#pragma once

#include <array>
#include <span>

#include "flow/options.hpp"

namespace starstate {

struct StageWeights {
  double time;            ///< Of the stage's fluxes, as a part of the step.
  double base;            ///< See Stage::base_weight.
  double quadrature;      ///< See Stage::quadrature.
  double prediction = 0;  ///< See Stage::prediction. As a part of the step.
};

inline std::span<const StageWeights> stages_of(Integrator integrator) {
  static constexpr std::array<StageWeights, 1> kHancock{{{1. / 2, 0, 1, 1. / 2}}};
  static constexpr std::array<StageWeights, 2> kSecondOrder{{{0, 0, 1. / 2}, {1, 1. / 2, 1. / 2}}};
  static constexpr std::array<StageWeights, 3> kThirdOrder{
      {{0, 0, 1. / 6}, {1, 3. / 4, 1. / 6}, {1. / 2, 1. / 3, 2. / 3}}};
  if (integrator == Integrator::kHancock) return kHancock;
  if (integrator == Integrator::kRk2) return kSecondOrder;
  return kThirdOrder;
}

}  // namespace starstate
