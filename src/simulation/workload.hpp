// Where a run's time will go, so that the ranks can share it evenly.
#pragma once

#include "grid/shares.hpp"
#include "simulation/problem.hpp"

namespace starstate {

/// From the interfaces between the deck's regions, on a coarse lattice of the mesh's cells.
Workload estimate_workload(const Problem& problem);

}  // namespace starstate
