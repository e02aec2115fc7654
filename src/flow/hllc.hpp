// The HLLC flux (Toro, Spruce and Speares), with Davis's bounds on the wave speeds. It holds for
// any equation of state, and keeps contacts and shear layers that are at rest exactly.
#pragma once

#include "flow/face_state.hpp"

namespace starstate {

struct Hllc {
  template <class Real, int D>
  static Variables<Real, D> flux(const FaceState<Real, D>& left, const FaceState<Real, D>& right) {
    using std::sqrt;
    const Real inverse = 1 / (left.density * right.density);
    const Real left_sound = sqrt(left.modulus * right.density * inverse);
    const Real right_sound = sqrt(right.modulus * left.density * inverse);
    const Real left_u = left.velocity[0];
    const Real right_u = right.velocity[0];
    const Real left_wave = smaller(left_u - left_sound, right_u - right_sound);
    const Real right_wave = larger(left_u + left_sound, right_u + right_sound);
    const Real left_mass = left.density * (left_wave - left_u);
    const Real right_mass = right.density * (right_wave - right_u);
    const Real contact =
        (right.pressure - left.pressure + (left_mass * left_u - right_mass * right_u)) /
        (left_mass - right_mass);

    // Only the side on which the face lies matters from here on.
    const auto on_left = contact >= 0;
    const Real density = select(on_left, left.density, right.density);
    const Real u = select(on_left, left_u, right_u);
    const Real pressure = select(on_left, left.pressure, right.pressure);
    const Real energy = select(on_left, left.energy, right.energy);
    const Real mass = select(on_left, left_mass, right_mass);
    const Real wave = select(on_left, left_wave, right_wave);
    const Real crossed = select(on_left, smaller(left_wave, Real{0}), larger(right_wave, Real{0}));

    // F + S (U* - U), with the jumps written so that they vanish with contact - u.
    const Real strength = crossed * (contact - u) / (wave - contact);
    Variables<Real, D> result;
    result[0] = density * (u + strength);
    result[1] = density * (u * u + strength * wave) + pressure;
    for (int a = 1; a < D; ++a) {
      result[1 + a] = result[0] * select(on_left, left.velocity[a], right.velocity[a]);
    }
    result[D + 1] = (energy + pressure) * (u + strength) + strength * mass * contact;
    return result;
  }
};

}  // namespace starstate
