// What becomes of a cell whose update leaves the domain of its equation of state.
#pragma once

#include "flow/update_kernel.hpp"

namespace starstate {

/// Updates the cell again with first-order LLF fluxes, which keep its density positive. Its
/// neighbours keep the fluxes they had, so this is not conservative. Records a failure, and leaves
/// the cell as it was, if the result is not finite.
void redo_at_first_order(const Closure& closure, const UpdateContext& context, const Cell& cell);

/// The nearest state within the bounds. Counts what it changes.
Primitive bounded(Primitive state, const Bounds& bounds, RepairLog& repairs);

}  // namespace starstate
