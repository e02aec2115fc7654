// The velocity gradient of the cells against a rigid body, by Gauss's theorem over a merged group:
//
//     V grad u = sum over the open faces and the wall of (u_there - u) A.
//
// The wall is frictionless, so only the normal part of its velocity counts. A one-sided difference
// would miss what the wall does to the cell's volume, and its pressure and stress would drift
// apart.
#pragma once

#include "solids/matter.hpp"

namespace starstate::solids {

/// Collective. Fills the cells' `wall_gradient` and `is_against_body`, if the fluid has walls. The
/// state's and the solid mass's first ghosts must be valid.
void find_wall_gradients(const Fluid& fluid, CellStress& cells);

}  // namespace starstate::solids
