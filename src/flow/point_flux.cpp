#include "flow/point_flux.hpp"

#include "flow/fluxes.hpp"

namespace starstate {
namespace {

FaceState<double, 3> in_face_frame(const MaterialLaw& law, int axis, const PointState& side) {
  const auto& [density, velocity, pressure] = side.state;
  const Variables<double, 3> primitive{density, velocity[axis], velocity[(axis + 1) % 3],
                                       velocity[(axis + 2) % 3], pressure};
  auto state = std::visit(
      [&](const auto& eos) { return face_state<3>(eos, law.bounds, primitive); }, law.eos);
  state.pressure = std::max(state.pressure, side.exerted);
  return state;
}

}  // namespace

[[gnu::flatten]] Conserved point_flux(FluxScheme scheme, const MaterialLaw& law, int axis,
                                      const PointState& lower, const PointState& upper) {
  const FaceState<double, 3> left = in_face_frame(law, axis, lower);
  const FaceState<double, 3> right = in_face_frame(law, axis, upper);
  const auto turned = with_flux(scheme, [&]<class Flux>(Flux) { return Flux::flux(left, right); });
  Conserved flux{turned};
  for (int a = 0; a < 3; ++a) flux[1 + (axis + a) % 3] = turned[1 + a];
  return flux;
}

Conserved uniform_flux(const MaterialLaw& law, int axis, const Primitive& state) {
  const double pressure = law.exerted(state);
  const double speed = state.velocity[axis];
  Conserved flux = conserved_of(0, pressure * unit_vector(axis), pressure * speed);
  if (speed != 0) flux.add(speed, to_conserved(law, state));
  return flux;
}

Conserved to_conserved(const MaterialLaw& law, const Primitive& state) {
  return conserved_of(state.density, state.density * state.velocity, law.energy_density(state));
}

Primitive to_primitive(const MaterialLaw& law, const Conserved& conserved) {
  const double density = conserved[0];
  const Vec3 velocity = (1 / density) * conserved.momentum();
  const double energy = conserved[kEnergy] / density - 0.5 * dot(velocity, velocity);
  return {density, velocity, pressure(law.eos, density, energy)};
}

}  // namespace starstate
