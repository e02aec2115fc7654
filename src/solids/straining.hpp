// The deviatoric stress S of a solid, as the flow strains it (Wilkins, Methods Comput. Phys. 3,
// 1964):
//
//     dS/dt = 2 G D' + W S - S W,        sqrt(3/2 S : S) <= Y.
//
// D' is the rate of distortion and W the spin. A stress beyond the flow stress Y is scaled back to
// it, and what that takes is plastic strain. Every piece of a mixed cell has the cell's strain.
//
// A derivative weights each neighbour by its mass, so that it is one-sided at a free surface. For a
// shear only the solid's mass counts, so that a fluid slips.
#pragma once

#include "solids/matter.hpp"

namespace starstate::solids {

/// The state's and the solid mass's first ghosts must be valid, and the walls' gradients found.
struct Straining {
  const Fluid& fluid;
  CellStress& cells;
  double dt;

  /// Leaves the stress where elasticity takes it.
  void elastically(Matter& matter) const;

  /// Then returns it to the yield surface, and adds to the cells' shear strength.
  void with_yield(Matter& matter) const;
};

}  // namespace starstate::solids
