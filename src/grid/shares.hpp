// How many cells of each axis go to each rank.
#pragma once

#include <array>
#include <vector>

namespace starstate {

/// Along each axis, the relative costs of slabs that hold equal numbers of cells. Empty: all equal.
using Workload = std::array<std::vector<double>, 3>;

/// Ranks along each axis that give the smallest halo. Throws InputError if no arrangement leaves
/// every rank kGhosts cells along each divided axis.
std::array<int, 3> arrange_ranks(const std::array<int, 3>& cells, int ranks);

/// The most ranks that can share an axis of this many cells.
int most_parts(int cells);

/// The largest number of ranks, up to `limit`, that arrange_ranks() accepts.
int most_ranks(const std::array<int, 3>& cells, int limit);

/// Cuts an axis into parts of equal cost, each of at least kGhosts cells. Returns their sizes.
std::vector<int> share_axis(int cells, int parts, const std::vector<double>& slab_costs);

}  // namespace starstate
