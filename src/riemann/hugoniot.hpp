// Shocks in any equation of state, by a bracketed Newton iteration on the Hugoniot equation.
#pragma once

#include "riemann/wave_point.hpp"

namespace starstate::riemann {

template <class Model>
class Hugoniot {
 public:
  Hugoniot(const Model& eos, const WavePoint& start, Effort& effort)
      : eos_(eos), start_(start), effort_(effort) {}

  /// The shocked state, or one whose gain is NaN if no shock reaches this pressure.
  WavePoint at(double pressure) {
    const double volume = 1 / start_.density;
    if (last_.jump == 0) {
      ++effort_.eos_calls;
      energy_ = eos_.energy_density(start_.density, start_.pressure) * volume;
    }
    const double jump = pressure - start_.pressure;
    const double limit = volume - 1 / eos_.max_density();
    double low = 0;
    double high = limit;
    double squeeze = guess(jump, volume);
    for (int iteration = 0; iteration < kMaxIterations; ++iteration) {
      if (!(squeeze > low && squeeze < high)) squeeze = 0.5 * (low + high);
      const Newton newton = newton_step(pressure, squeeze, volume);
      (newton.residual > 0 ? low : high) = squeeze;
      const double room = std::min(squeeze, limit - squeeze);
      const double noise = 16 * kEpsilon * volume;
      squeeze += newton.step;
      if (std::abs(newton.step) <= effort_.reach * room + noise) {
        last_ = {jump, squeeze, newton.squeeze_rate};
        return shock_point(start_, pressure, 1 / (volume - squeeze), squeeze, newton.squeeze_rate);
      }
    }
    return {pressure, start_.density, kNotANumber, kNotANumber, kNotANumber, kNotANumber};
  }

 private:
  static constexpr int kMaxIterations = 100;

  struct Shock {
    double jump = 0;     // of pressure
    double squeeze = 0;  // the specific volume removed
    double squeeze_rate = 0;
  };
  struct Newton {
    double residual;
    double step;
    double squeeze_rate;
  };

  // A hyperbola through the initial state, which is exact for an ideal gas.
  double guess(double jump, double volume) const {
    if (last_.jump == 0) {
      return volume * start_.compliance * jump / (1 + std::abs(start_.bend) * jump);
    }
    const double elasticity = last_.squeeze_rate * last_.jump / last_.squeeze;
    return last_.squeeze * jump / (elasticity * last_.jump + (1 - elasticity) * jump);
  }

  Newton newton_step(double pressure, double squeeze, double start_volume) const {
    effort_.eos_calls += 3;
    const double volume = start_volume - squeeze;
    const double density = 1 / volume;
    const double jump = pressure - start_.pressure;
    const double modulus = eos_.bulk_modulus(density, pressure);
    const double energy = eos_.energy_density(density, pressure);
    const double nudge = 1e-7 * (std::abs(modulus) + jump);
    const double heat = (eos_.energy_density(density, pressure + nudge) - energy) / nudge;
    const double residual =
        energy * volume - energy_ - 0.5 * (pressure + start_.pressure) * squeeze;
    // -d residual / d squeeze, with de/dv taken from the sound speed and de = -p dv.
    const double slope = heat * modulus - 0.5 * jump;
    const double inverse = slope > 0 ? 1 / slope : kNotANumber;
    return {residual, residual * inverse, (heat * volume - 0.5 * squeeze) * inverse};
  }

  const Model& eos_;
  const WavePoint& start_;
  Effort& effort_;
  double energy_ = 0;
  Shock last_;
};

}  // namespace starstate::riemann
