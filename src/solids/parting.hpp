// A solid is not glued to what it touches. Where it is in tension against another material, a rigid
// body or a `wall` side, a void opens between them. A plane of symmetry lies within the solid, and
// holds it.
#pragma once

#include "flow/sides.hpp"
#include "solids/matter.hpp"

namespace starstate::solids {

/// Whether a body's wall bounds an owned cell, or a cell that is merged with it.
bool touches_body(const Fluid& fluid, Index cell);

/// Of the owned cells. The voids open when the mixed cells are next closed.
void part_from_neighbours(const Fluid& fluid, const DomainSides& sides, const Matter& matter);

}  // namespace starstate::solids
