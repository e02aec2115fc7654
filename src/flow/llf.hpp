// The local Lax-Friedrichs flux (Rusanov). The most robust of the three, and the most diffusive:
// it smears contacts and shear layers at the speed of sound.
#pragma once

#include "flow/face_state.hpp"

namespace starstate {

struct Llf {
  template <class Real, int D>
  static Variables<Real, D> flux(const FaceState<Real, D>& left, const FaceState<Real, D>& right) {
    using std::abs, std::sqrt;
    const Real fastest_sound =
        sqrt(larger(left.modulus * right.density, right.modulus * left.density) /
             (left.density * right.density));
    const Real speed = larger(abs(left.velocity[0]), abs(right.velocity[0])) + fastest_sound;
    const Variables<Real, D> left_flux = left.flux();
    const Variables<Real, D> right_flux = right.flux();
    const Variables<Real, D> left_state = left.conserved();
    const Variables<Real, D> right_state = right.conserved();
    Variables<Real, D> result;
    for (int v = 0; v < D + 2; ++v) {
      result[v] = 0.5 * (left_flux[v] + right_flux[v] - speed * (right_state[v] - left_state[v]));
    }
    return result;
  }
};

}  // namespace starstate
