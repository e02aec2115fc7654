// The pressure at which a vapour and its liquid are in balance, in Wagner's form:
//
//     ln(p / p_c) = (a1 t + a2 t^1.5 + a3 t^3 + a4 t^3.5 + a5 t^4 + a6 t^7.5) / (1 - t),
//
// for t = 1 - T / T_c. IAPWS gives water's in this form. With a1 alone it is the law of Clausius
// and Clapeyron for a constant latent heat.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

namespace starstate {

struct Saturation {
  double triple_temperature = 0;
  double critical_temperature = 0;
  double critical_pressure = 0;
  std::array<double, 6> a{};

  /// The critical pressure from the critical temperature up, and zero at absolute zero.
  double pressure(double temperature) const {
    if (!(temperature > 0)) return 0;
    const double t = std::max(1 - temperature / critical_temperature, 0.0);
    const double root = std::sqrt(t);
    const double cube = t * t * t;
    const double sum =
        t * (a[0] + a[1] * root) + cube * (a[2] + a[3] * root + t * (a[4] + a[5] * cube * root));
    return critical_pressure * std::exp(sum * critical_temperature / temperature);
  }

  /// -d ln(p) / d(1 / T), which is the latent heat over the gas constant. That of the critical
  /// point serves for the whole curve: water's is within 8% of it from the triple point up.
  double steepness() const { return -a[0] * critical_temperature; }

  /// One step of Newton's method from a temperature towards that of saturation at this pressure.
  double temperature_near(double temperature, double at_pressure) const {
    const double from = std::clamp(temperature, 0.5 * triple_temperature, critical_temperature);
    const double inverse = 1 / from - std::log(at_pressure / pressure(from)) / steepness();
    return 1 / std::max(inverse, 1 / critical_temperature);
  }
};

}  // namespace starstate
