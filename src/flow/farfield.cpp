#include "flow/farfield.hpp"

#include <algorithm>
#include <cmath>

#include "flow/thresholds.hpp"

namespace starstate {
namespace {

// The mass flux of the shock that joins the two states, where there is one: with it a strong shock
// leaves as cleanly as a sound wave.
double wave_impedance(const Primitive& inside, double inside_impedance, const Ambient& ambient) {
  const double rise = inside.pressure - ambient.state.pressure;
  const double squeeze = 1 / ambient.state.density - 1 / inside.density;
  if (rise <= 0 || squeeze <= 0) return 0.5 * (inside_impedance + ambient.impedance);
  const auto [least, most] = std::minmax(inside_impedance, ambient.impedance);
  return std::clamp(std::sqrt(rise / squeeze), least, most);
}

}  // namespace

Primitive farfield_state(const MaterialLaw& law, const Primitive& inside, const Ambient& ambient,
                         const FarfieldFace& face) {
  if (inside.pressure < law.bounds.min_pressure) return inside;
  const double modulus = law.bulk_modulus(inside);
  const double impedance = std::sqrt(modulus * inside.density);
  const double leaving = face.outward * inside.velocity[face.axis];
  const double ambient_leaving = face.outward * ambient.state.velocity[face.axis];
  if (leaving * inside.density >= impedance) return inside;
  const bool supersonic_inflow =
      -std::max(leaving, ambient_leaving) * ambient.state.density >= ambient.impedance;
  if (supersonic_inflow) return ambient.state;

  // Move along the incoming characteristic until what is left is an outgoing wave.
  const double outgoing = wave_impedance(inside, impedance, ambient);
  const double wave_velocity = leaving - ambient_leaving - ambient.spreading * face.impulse;
  const double mismatch = inside.pressure - ambient.state.pressure - outgoing * wave_velocity;
  const double room =
      kLargestGhostChange * std::min(modulus, inside.pressure - law.bounds.pressure_floor);
  const double rise = std::max(-mismatch * impedance / (impedance + outgoing), -room);

  Primitive outside = inside;
  outside.pressure += rise;
  outside.velocity[face.axis] -= face.outward * rise / impedance;
  // What flows in has the ambient entropy and the ambient shear.
  const bool enters = face.outward * outside.velocity[face.axis] < 0;
  const Primitive& upstream = enters ? ambient.state : inside;
  const double upstream_modulus =
      enters ? ambient.impedance * ambient.impedance / upstream.density : modulus;
  const double strain = std::clamp((outside.pressure - upstream.pressure) / upstream_modulus,
                                   -kLargestGhostChange, kLargestGhostChange);
  outside.density = std::min(upstream.density * (1 + strain), law.bounds.max_density);
  for (int a = 0; a < 3; ++a) {
    if (a != face.axis) outside.velocity[a] = upstream.velocity[a];
  }
  return outside;
}

}  // namespace starstate
