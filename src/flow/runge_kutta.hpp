// The strong-stability-preserving methods of Shu and Osher (J. Comput. Phys. 77, 1988).
#pragma once

#include <array>
#include <span>

#include "flow/options.hpp"

namespace starstate {

struct StageWeights {
  double time;        ///< Of the stage's input, as a part of the step.
  double base;        ///< See Stage::base_weight.
  double quadrature;  ///< See Stage::quadrature.
};

inline std::span<const StageWeights> stages_of(Integrator integrator) {
  static constexpr std::array<StageWeights, 2> kSecondOrder{{{0, 0, 1. / 2}, {1, 1. / 2, 1. / 2}}};
  static constexpr std::array<StageWeights, 3> kThirdOrder{
      {{0, 0, 1. / 6}, {1, 3. / 4, 1. / 6}, {1. / 2, 1. / 3, 2. / 3}}};
  if (integrator == Integrator::kRk2) return kSecondOrder;
  return kThirdOrder;
}

}  // namespace starstate
