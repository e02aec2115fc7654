// A wave curve is the set of states that one wave can join to a side's initial state.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>

#include "starstate/riemann.hpp"

namespace starstate::riemann {

inline constexpr double kEpsilon = std::numeric_limits<double>::epsilon();
inline constexpr double kNotANumber = std::numeric_limits<double>::quiet_NaN();

inline double square(double x) { return x * x; }

/// What every part of one solve shares: how exact to be, and the count of its work.
struct Effort {
  explicit Effort(double relative) : tolerance(relative), reach(0.1 * std::sqrt(relative)) {}

  double tolerance;
  /// The relative distance over which a curve may be replaced by its tangent.
  double reach;
  std::int64_t iterations = 0;
  std::int64_t eos_calls = 0;
};

/// A state on a wave curve, with the curve's shape there.
struct WavePoint {
  double pressure;
  double density;
  double gain;        ///< Velocity gained in the wave's direction of travel: Toro's f_K.
  double impedance;   ///< d pressure / d gain; rho c on a fan.
  double bend;        ///< d ln(impedance) / d pressure. An estimate will do.
  double compliance;  ///< d ln(density) / d pressure.

  /// The inverse of the change in pressure over which the curve departs from its tangent.
  double nonlinearity() const { return std::max(std::abs(bend), compliance); }

  bool reaches(double target, const Effort& effort) const {
    return std::abs(target - pressure) * nonlinearity() <= effort.reach;
  }

  /// The curve at a nearby pressure, by Taylor's series.
  WavePoint shifted(double target) const {
    const double change = target - pressure;
    return {target,
            density + density * (compliance * change),
            gain + change / impedance * (1 - 0.5 * bend * change),
            impedance + impedance * (bend * change),
            bend,
            compliance};
  }
};

/// A state on an isentrope.
struct IsentropePoint {
  double density;
  double pressure;
  double modulus;     ///< rho c^2, which is d pressure / d ln(density).
  double stiffening;  ///< d ln(modulus) / d ln(density).

  double sound_speed() const { return std::sqrt(modulus / density); }

  WavePoint with_gain(double gain) const {
    const double compliance = 1 / modulus;
    return {
        pressure,  density, gain, std::sqrt(modulus * density), 0.5 * (1 + stiffening) * compliance,
        compliance};
  }

  /// The change in ln(density) that would reach `target` if the stiffening were constant, but
  /// no more than lowers the modulus to the fraction `least`.
  double distance_to(double target, double least = 0.02) const {
    const double linear = (target - pressure) / modulus;
    const double growth = stiffening * linear;
    if (std::abs(growth) < 0.1) return linear * (6 + growth) / (6 + 4 * growth);
    return std::log(std::max(1 + growth, least)) / stiffening;
  }
};

/// A shocked state, from the volume that the shock removes and its derivative in pressure.
inline WavePoint shock_point(const WavePoint& start, double pressure, double density,
                             double squeeze, double squeeze_rate) {
  const double jump = pressure - start.pressure;
  const double gain = std::sqrt(jump * squeeze);
  const double impedance = 2 * gain / (squeeze + jump * squeeze_rate);
  // Pressure is nearly quadratic in gain, and exactly so if shock speed is linear in it.
  const double lever = 1 / (impedance * gain);
  const bool cancels = jump * start.compliance < 1e-4;
  const double bend = cancels ? start.bend : 2 * lever * (1 - jump * lever);
  return {pressure, density, gain, impedance, bend, density * squeeze_rate};
}

}  // namespace starstate::riemann
