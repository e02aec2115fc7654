// The integrals of a snapshot over the cells of another mesh. Each of the snapshot's cells is cut
// into parts finer than the mesh, and each part is shared out by its exact overlaps. So every
// material's mass, and the energy, are kept to rounding.
#pragma once

#include <memory>

#include "simulation/run/seed_cells.hpp"

namespace starstate {

SeedIntegral integral_of(std::shared_ptr<const SeedCells> cells, const Grid& grid);

}  // namespace starstate
