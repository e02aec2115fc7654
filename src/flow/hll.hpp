// The HLL flux (Harten, Lax and van Leer, SIAM Rev. 25, 1983), with Davis's bounds on the wave
// speeds: F = (S+ F_L - S- F_R + S+ S- (U_R - U_L)) / (S+ - S-). It has no contact or shear wave,
// and so damps both. The faces that a strong shock runs along need that.
#pragma once

#include "flow/face_state.hpp"

namespace starstate {

struct Hll {
  template <class Real, int D>
  static Variables<Real, D> flux(const FaceState<Real, D>& left, const FaceState<Real, D>& right) {
    using std::sqrt;
    const Real left_sound = sqrt(left.modulus / left.density);
    const Real right_sound = sqrt(right.modulus / right.density);
    const Real backward =
        smaller(smaller(left.velocity[0] - left_sound, right.velocity[0] - right_sound), Real{0});
    const Real forward =
        larger(larger(left.velocity[0] + left_sound, right.velocity[0] + right_sound), Real{0});
    const Real inverse = 1 / (forward - backward);
    const Variables<Real, D> left_flux = left.flux();
    const Variables<Real, D> right_flux = right.flux();
    const Variables<Real, D> left_state = left.conserved();
    const Variables<Real, D> right_state = right.conserved();
    Variables<Real, D> result;
    for (int v = 0; v < D + 2; ++v) {
      result[v] = (forward * left_flux[v] - backward * right_flux[v] +
                   forward * backward * (right_state[v] - left_state[v])) *
                  inverse;
    }
    return result;
  }
};

}  // namespace starstate
