// Single Runge-Kutta steps of the two equations that hold through a fan.
#pragma once

namespace starstate::riemann {

/// Pressure or density, whichever is not the variable of integration, and the velocity gained.
struct FanValues {
  double state;
  double gain;
};

inline FanValues operator+(FanValues a, FanValues b) {
  return {a.state + b.state, a.gain + b.gain};
}
inline FanValues operator*(double factor, FanValues a) {
  return {factor * a.state, factor * a.gain};
}

struct RungeKuttaStep {
  FanValues values;
  FanValues error;
};

/// The classical fourth-order step of y' = rate(t, y.state), given the rate k1 at its start.
template <class Rate>
FanValues classical_step(const Rate& rate, double t, FanValues y, FanValues k1, double h) {
  const FanValues k2 = rate(t + 0.5 * h, y.state + 0.5 * h * k1.state);
  const FanValues k3 = rate(t + 0.5 * h, y.state + 0.5 * h * k2.state);
  const FanValues k4 = rate(t + h, y.state + h * k3.state);
  return y + h * (1.0 / 6) * (k1 + 2 * (k2 + k3) + k4);
}

/// Cash and Karp's fifth-order step, and its difference from the embedded fourth-order one.
template <class Rate>
RungeKuttaStep cash_karp_step(const Rate& rate, double t, FanValues y, FanValues k1, double h) {
  const auto stage = [&](double fraction, FanValues slope) {
    return rate(t + fraction * h, y.state + h * slope.state);
  };
  const FanValues k2 = stage(0.2, 0.2 * k1);
  const FanValues k3 = stage(0.3, 3.0 / 40 * k1 + 9.0 / 40 * k2);
  const FanValues k4 = stage(0.6, 0.3 * k1 + -0.9 * k2 + 1.2 * k3);
  const FanValues k5 = stage(1, -11.0 / 54 * k1 + 2.5 * k2 + -70.0 / 27 * k3 + 35.0 / 27 * k4);
  const FanValues k6 = stage(0.875, 1631.0 / 55296 * k1 + 175.0 / 512 * k2 + 575.0 / 13824 * k3 +
                                        44275.0 / 110592 * k4 + 253.0 / 4096 * k5);
  const FanValues fifth = 37.0 / 378 * k1 + 250.0 / 621 * k3 + 125.0 / 594 * k4 + 512.0 / 1771 * k6;
  const FanValues fourth = 2825.0 / 27648 * k1 + 18575.0 / 48384 * k3 + 13525.0 / 55296 * k4 +
                           277.0 / 14336 * k5 + 0.25 * k6;
  return {y + h * fifth, h * (fifth + -1.0 * fourth)};
}

}  // namespace starstate::riemann
