#include "grid/work_tally.hpp"

#include <algorithm>
#include <numeric>

namespace starstate {
namespace {

double work_of(const std::vector<double>& slabs, int first, int count) {
  return std::accumulate(slabs.begin() + first, slabs.begin() + first + count, 0.0);
}

double busiest_of_even_shares(const std::vector<double>& slabs, int parts) {
  double most = 0;
  int first = 0;
  for (const int count : share_axis(static_cast<int>(slabs.size()), parts, slabs)) {
    most = std::max(most, work_of(slabs, first, count));
    first += count;
  }
  return most;
}

std::array<int, 3> global_counts(const Grid& grid) {
  return {grid.axis(0).global_cells(), grid.axis(1).global_cells(), grid.axis(2).global_cells()};
}

}  // namespace

WorkTally::WorkTally(const Grid& grid, double each) : grid_(grid) {
  const Cell cells = grid.owned().end;
  for (int a = 0; a < 3; ++a) {
    slabs_[a].resize(grid.axis(a).global_cells());
    std::fill_n(slabs_[a].begin() + grid.axis(a).first, cells[a],
                each * cells[(a + 1) % 3] * cells[(a + 2) % 3]);
  }
}

// A DMDA cuts each axis right through the mesh, so the axes are evened out one by one.
WorkTally::Verdict WorkTally::weigh() const {
  const Communicator& ranks = grid_.ranks();
  const std::array<int, 3> parts = arrange_ranks(global_counts(grid_), ranks.size());
  Verdict verdict{slabs_};
  for (int a = 0; a < grid_.dimension(); ++a) {
    if (parts[a] == 1) continue;
    std::vector<double>& slabs = verdict.workload[a];
    ranks.sum(slabs);
    const double busiest = ranks.max(work_of(slabs, grid_.axis(a).first, grid_.axis(a).cells));
    verdict.saving += (busiest - busiest_of_even_shares(slabs, parts[a])) * parts[a] / ranks.size();
  }
  return verdict;
}

}  // namespace starstate
