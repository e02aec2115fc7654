// Where an iteration starts: from its own estimate, or from the R-tree's nearest problem.
#pragma once

#include <cmath>
#include <functional>
#include <optional>

#include "riemann/wave_point.hpp"

namespace starstate::riemann {

/// Looks up a star pressure. Empty without an R-tree.
using Lookup = std::function<std::optional<double>()>;

/// Below this strength, the change of pressure over that in which a wave curve bends, the estimate
/// is better than the last step's answer. The lookup would also cost more than an iteration.
inline constexpr double kStrongWave = 0.3;

inline std::optional<double> looked_up(const Lookup& lookup, const WavePoint& left,
                                       const WavePoint& right, double estimate) {
  if (!lookup) return std::nullopt;
  const auto is_weak = [&](const WavePoint& start) {
    return start.nonlinearity() * std::abs(estimate - start.pressure) < kStrongWave;
  };
  return is_weak(left) && is_weak(right) ? std::nullopt : lookup();
}

}  // namespace starstate::riemann
