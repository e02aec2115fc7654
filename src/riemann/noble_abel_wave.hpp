// Both waves of the Noble-Abel stiffened gas in closed form. It is an ideal gas in the pressure
// p + p_c and the free volume 1 / rho - b (Toro, section 4.2).
#pragma once

#include <array>
#include <utility>

#include "riemann/wave_point.hpp"

namespace starstate::riemann {

class NobleAbelWave {
 public:
  NobleAbelWave(const StiffenedGas& eos, const State& state, Effort& effort)
      : eos_(eos), effort_(effort), free_fraction_(1 - eos.b * state.density) {
    const double modulus = eos.bulk_modulus(state.density, state.pressure);
    const double stiffening = eos.b == 0 ? eos.gamma : (eos.gamma + 1) / free_fraction_ - 1;
    start_ = IsentropePoint{state.density, state.pressure, modulus, stiffening}.with_gain(0);
  }
  NobleAbelWave(const IdealGas& eos, const State& state, Effort& effort)
      : NobleAbelWave(StiffenedGas{.gamma = eos.gamma}, state, effort) {}

  const WavePoint& start() const { return start_; }

  WavePoint at(double pressure) const {
    ++effort_.eos_calls;
    return pressure > start_.pressure ? shock(pressure) : fan(pressure);
  }

 private:
  WavePoint shock(double pressure) const {
    const double gamma = eos_.gamma;
    const double ahead = start_.pressure + eos_.p_c;
    const double inverse = 1 / ((gamma + 1) * (pressure + eos_.p_c) + (gamma - 1) * ahead);
    const double volume = 1 / start_.density;
    const double scale = 2 * free_fraction_ * volume * inverse;
    const double squeeze = scale * (pressure - start_.pressure);
    return shock_point(start_, pressure, start_.density / (1 - start_.density * squeeze), squeeze,
                       scale * (2 * gamma * ahead * inverse));
  }

  WavePoint fan(double pressure) const {
    const double gamma = eos_.gamma;
    const double ahead = start_.pressure + eos_.p_c;
    const double behind = pressure + eos_.p_c;
    const double escape_speed = 2 * gamma / (gamma - 1) * ahead / start_.impedance;
    const double ratio = behind / ahead;
    if (ratio <= 0) return {pressure, 0, -escape_speed, 0, kInfinity, kInfinity};

    const auto [power, power_less_one] =
        raise(ratio, (pressure - start_.pressure) / ahead, (gamma - 1) / (2 * gamma));
    const double impedance_ratio = ratio / power;
    const double compression = impedance_ratio / power;  // of the free volume
    const double crowding = 1 / (free_fraction_ + (1 - free_fraction_) * compression);
    const double softness = 1 / (gamma * behind);
    return {pressure,
            start_.density * std::min(compression * crowding, 1.0),
            escape_speed * power_less_one,
            start_.impedance * impedance_ratio,
            0.5 * (gamma + 1) * softness,
            free_fraction_ * crowding * softness};
  }

  /// ratio^n and ratio^n - 1, both to full precision; `excess` is ratio - 1.
  static std::pair<double, double> raise(double ratio, double excess, double n) {
    if (excess < -1.0 / 64) {
      const double power = std::pow(ratio, n);
      return {power, power - 1};
    }
    // The binomial series. Its coefficients are ready before the pressure is.
    std::array<double, 8> c{n};
    for (std::size_t k = 1; k < c.size(); ++k) {
      const auto order = static_cast<double>(k);
      c[k] = c[k - 1] * ((n - order) * (1 / (order + 1)));
    }
    const double x = excess;
    const double low = (c[0] + c[1] * x) + (c[2] + c[3] * x) * square(x);
    const double high = (c[4] + c[5] * x) + (c[6] + c[7] * x) * square(x);
    const double sum = x * (low + high * square(square(x)));
    return {1 + sum, sum};
  }

  StiffenedGas eos_;
  Effort& effort_;
  double free_fraction_;
  WavePoint start_{};
};

}  // namespace starstate::riemann
