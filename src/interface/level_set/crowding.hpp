// Finds the crowded cells: those in a thin sheet, in a narrow gap and beside a triple point.
#pragma once

#include "flow/closure.hpp"
#include "interface/level_set/band.hpp"

namespace starstate {

/// Sets LevelSet::crowded. It follows from the cells' materials and from which is densest, so a
/// checkpoint need not hold it.
void mark_crowded(const Band& band, const Closures& closures, LevelSet& level_set);

}  // namespace starstate
