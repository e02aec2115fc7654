// A cell holds its distance to the nearest interface only. In a thin sheet, in a narrow gap and
// beside a triple point, that need not be the interface that crosses a given face of it. Such a
// cell is crowded, and the cells across its faces say where its walls are.
#pragma once

#include "flow/closure.hpp"
#include "interface/band.hpp"

namespace starstate {

/// Sets LevelSet::crowded on both sides of every crossing. It follows from the materials alone.
void mark_crowded(const Band& band, const Closures& closures, LevelSet& level_set);

}  // namespace starstate
