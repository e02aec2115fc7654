// Finds the crowded cells: those in a thin sheet, in a narrow gap and beside a triple point.
#pragma once

#include "interface/level_set/band.hpp"
#include "materials/material_law.hpp"

namespace starstate {

/// Sets LevelSet::crowded. It follows from the cells' materials and from which is densest, so a
/// checkpoint need not hold it.
void mark_crowded(const Band& band, const MaterialLaws& laws, LevelSet& level_set);

}  // namespace starstate
