#pragma once

#include "riemann/wave_point.hpp"

namespace starstate::riemann {

/// What is known of the star pressure. The Riemann function rises with pressure.
struct Bracket {
  /// The lowest pressure that both sides can reach, as far as is known.
  double floor;
  double low = -kInfinity;
  double high = kInfinity;

  void narrow(double pressure, double mismatch) { (mismatch < 0 ? low : high) = pressure; }

  double bottom() const { return std::max(low, floor); }
  bool holds(double pressure) const { return pressure > bottom() && pressure < high; }

  bool is_closed() const {
    return low >= floor && high <= low + 2 * kEpsilon * std::abs(low) + 1e-250;
  }

  /// Closed on the floor, where neighbouring doubles of pressure can differ widely in velocity.
  bool is_at_floor() const { return is_closed() && low - floor <= 1e-9 * std::abs(low) + 1e-240; }

  /// A pressure inside. It halves the logarithm of the height above the floor, as the root may lie
  /// decades down. `scale` is the stride into a bracket that is still open.
  double split(double scale) const {
    if (high == kInfinity) return bottom() + std::max(scale, std::abs(bottom()));
    if (bottom() == -kInfinity) return high - std::max(scale, std::abs(high));
    const double height = low - floor;
    const double point = height > 0 && height < 0.1 * (high - floor)
                             ? floor + std::sqrt(height) * std::sqrt(high - floor)
                             : bottom() + (height > 0 ? 0.5 : 0.05) * (high - bottom());
    return holds(point) ? point : 0.5 * (bottom() + high);
  }
};

}  // namespace starstate::riemann
