// What a model of strength or of damage is told, and what it must provide.
#pragma once

#include <array>
#include <limits>
#include <string_view>

#include "starstate/eos/model.hpp"

namespace starstate {

/// Of a number or of a SIMD vector.
template <class Real>
struct Loading {
  Real plastic_strain;
  Real rate;  ///< The equivalent strain rate over the reference one, and no less than 1.
  Real homologous_temperature;  ///< Theta: 0 up to the room's, and 1 from melting on.
};

/// The bound of a constant that may be zero. The constants are declared as an equation of state's.
inline constexpr double kZeroOrMore = -std::numeric_limits<double>::min();

/// x^n for x >= 0.
template <class Real>
Real power_of(Real x, double n) {
  using Math = Elementary<Real>;
  constexpr double kTiny = 1e-300;
  return Math::select(x > 0, Math::exp(n * Math::log(Math::larger(x, kTiny))), 0.0);
}

}  // namespace starstate
