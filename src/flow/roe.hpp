// Roe's flux for any equation of state. With |A| dU written as |u| dU plus the excess of the two
// sound waves, the entropy wave never appears, and so no average of dp/de is needed. A linear
// solver can give negative densities in a strong expansion: such a face takes the LLF flux.
#pragma once

#include "flow/llf.hpp"

namespace starstate {

struct Roe {
  template <class Real, int D>
  static Variables<Real, D> flux(const FaceState<Real, D>& left, const FaceState<Real, D>& right) {
    using std::abs, std::sqrt;
    // Roe's weights, each divided by its side's density.
    const Real density = sqrt(left.density * right.density);
    const Real inverse = 1 / ((left.density + density) * (right.density + density));
    const Real per_left = (right.density + density) * inverse;
    const Real per_right = (left.density + density) * inverse;
    const Real left_weight = per_left * left.density;
    const Real right_weight = per_right * right.density;
    const auto mean_velocity = [&](int a) {
      return left_weight * left.velocity[a] + right_weight * right.velocity[a];
    };

    const Real u = mean_velocity(0);
    const Real du = right.velocity[0] - left.velocity[0];
    const Real dp = right.pressure - left.pressure;
    const Real enthalpy =
        per_left * (left.energy + left.pressure) + per_right * (right.energy + right.pressure);
    // Einfeldt's mean sound speed (SIAM J. Numer. Anal. 25, 1988).
    const Real sound_squared = per_left * left.modulus + per_right * right.modulus +
                               0.5 * (left_weight * right_weight) * du * du;
    const Real sound = sqrt(sound_squared);
    const Real half_compliance = 0.5 / sound_squared;
    const Real backward = (dp - density * sound * du) * half_compliance;
    const Real forward = (dp + density * sound * du) * half_compliance;

    // The entropy fix: in an expansion no wave is slower than the spread of its fan.
    const Real spread = larger(2 * du, Real{0});
    const auto excess = [&](Real speed) {
      return larger(abs(speed), 0.5 * (abs(speed) + spread)) - abs(u);
    };
    const Real backward_excess = excess(u - sound) * backward;
    const Real forward_excess = excess(u + sound) * forward;
    const Real sum = forward_excess + backward_excess;
    const Real difference = sound * (forward_excess - backward_excess);

    Variables<Real, D> waves;
    waves[0] = sum;
    waves[1] = sum * u + difference;
    for (int a = 1; a < D; ++a) waves[1 + a] = sum * mean_velocity(a);
    waves[D + 1] = sum * enthalpy + difference * u;

    const Variables<Real, D> left_flux = left.flux();
    const Variables<Real, D> right_flux = right.flux();
    const Variables<Real, D> left_state = left.conserved();
    const Variables<Real, D> right_state = right.conserved();
    Variables<Real, D> result;
    for (int v = 0; v < D + 2; ++v) {
      result[v] = 0.5 * (left_flux[v] + right_flux[v] - abs(u) * (right_state[v] - left_state[v]) -
                         waves[v]);
    }

    const auto expands_strongly =
        du > 0.5 * sound || backward < -0.7 * left.density || forward > 0.7 * right.density;
    if (any_of(expands_strongly)) {
      const Variables<Real, D> safe = Llf::flux(left, right);
      for (int v = 0; v < D + 2; ++v) result[v] = select(expands_strongly, safe[v], result[v]);
    }
    return result;
  }
};

}  // namespace starstate
