// Moves the carried fields through the ordinary faces, with the mass that the stages passed there:
//
//     d(rho q)/dt + div(rho u q) = 0,
//
// upwind, with a limited slope at the middle of the mass that passes. An even q stays even. The
// remap sees to the moving faces.
#pragma once

#include <vector>

#include "interface/conservative/surroundings.hpp"

namespace starstate::conservative {

class Carriage {
 public:
  /// The surroundings must outlive it.
  Carriage(const InterfaceContext& context, const Surroundings& surroundings)
      : context_(context), surroundings_(surroundings) {}

  /// Notes the densities as a step begins. Their ghosts must be valid.
  void begin_step();

  /// For the sweep to add to. None while no field is in use.
  MassFluxes* mass_fluxes() { return is_active_ ? &mass_fluxes_ : nullptr; }

  /// Collective. After the stages. `content` is that of the step's start.
  void advect(const ByteField& content);

  /// Collective.
  void exchange();

 private:
  void advect_field(const ByteField& content, CarriedField& field);
  double passed(const Cell& cell, int axis, int side) const;

  InterfaceContext context_;
  const Surroundings& surroundings_;
  bool is_active_ = false;
  MassFluxes mass_fluxes_;
  RealField density_;
  RealField before_;  ///< The amount of the field that is being moved.
};

}  // namespace starstate::conservative
