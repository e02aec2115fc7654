#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

namespace starstate {

struct TimeOptions {
  static constexpr double kNoEnd = 1e100;  ///< The end of a run that only counts its steps.

  double end = 0;
  /// Bounds the sum of a cell's directional Courant numbers.
  double cfl = 0.5;
  std::optional<double> step;  ///< A fixed step, in place of the Courant number.
  std::optional<std::int64_t> max_steps;
  /// Bounds the Courant number of a single wave. See flow/courant.hpp.
  double wave_cfl = 1;
  /// Whether slow flow may take steps longer than sound allows. See long/long_step.hpp.
  bool long_steps = false;

  /// The lower of the two bounds, to which every Courant rate is scaled.
  double courant() const { return std::min(cfl, wave_cfl); }
};

}  // namespace starstate
