// A table of cells as one dataset, in order of cell whatever the number of ranks.
#pragma once

#include <span>
#include <vector>

#include "grid/grid.hpp"
#include "grid/views.hpp"

namespace starstate {

/// Collective. All the rows, on the first rank. Throws RunError if they are too many to gather.
std::vector<double> gather_rows(const Communicator& ranks, const CellTable& table);

/// Appends those of `rows` that belong to this rank's cells.
void keep_owned_rows(const Grid& grid, std::span<const double> rows, int columns,
                     std::vector<double>& kept);

}  // namespace starstate
