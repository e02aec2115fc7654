// An earlier run's snapshot as the initial state of this one.
#pragma once

#include "grid/grid.hpp"
#include "interface/regions.hpp"
#include "materials/material.hpp"

namespace starstate {

/// Collective. Each rank reads only the cells that its block and ghosts need. Empty if no snapshot
/// is named. Throws InputError.
Seeding load_seeding(const InitialOptions& initial, const Materials& materials, const Grid& grid);

inline Seed load_seed(const InitialOptions& initial, const Materials& materials, const Grid& grid) {
  return load_seeding(initial, materials, grid).at_point;
}

/// Throws InputError unless the file is a snapshot of a kind that can seed the mesh. Reads no
/// field.
void check_seed(const InitialOptions& initial, const MeshOptions& mesh);

}  // namespace starstate
