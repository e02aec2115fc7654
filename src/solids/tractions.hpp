// The force and the work of the deviatoric stress S, as conservative fluxes:
//
//     d(rho u)/dt = div S,        d(rho E)/dt = div(S . u).
//
// The work that does not become motion stays as internal energy, so plastic work is heat. A face
// takes each side's traction in proportion to the other side's mass, as a contact between them
// would. So a surface against a void or a gas is free, and a small piece is never flung away. A
// shear also meets the resistance of a shear wave to a jump in the velocity, which vanishes at
// third order in a smooth flow. It never exceeds the shear strength.
#pragma once

#include "flow/sides.hpp"
#include "solids/matter.hpp"

namespace starstate::solids {

class Tractions {
 public:
  /// The arguments must outlive it. `shear_speed` is that of the fastest shear wave.
  Tractions(const Fluid& fluid, const CellStress& cells, const DomainSides& sides,
            double shear_speed);

  /// Collective. Reads two layers of ghosts of the state and of the cells' stress.
  void act(double dt);

 private:
  template <int D>
  void find_forces(double dt);
  template <int D, int kAxis>
  void find_fluxes();
  template <int D, int kAxis>
  void add_divergence();
  template <int D>
  void push_on_walls(double dt);
  void book_sides(int axis, double dt) const;
  void accelerate_pure_cells(double dt) const;
  void accelerate_mixed_cells(double dt) const;

  /// The work, and then the components of the force.
  using Fields = std::array<RealField, 4>;

  const Fluid& fluid_;
  const CellStress& cells_;
  const DomainSides& sides_;
  double shear_speed_;
  Fields flux_;  ///< Through the lower faces across one axis, on what lies below them.
  Fields rate_;  ///< Per volume.
};

}  // namespace starstate::solids
