#include "flow/material_runs.hpp"

namespace starstate {

void MaterialRuns::rebuild(const Grid& grid, const ByteField& material) {
  const int length = grid.axis(0).cells;
  rows_per_plane_ = grid.axis(1).cells;
  runs_.clear();
  first_in_row_.assign(1, 0);
  grid.for_each(row_starts(grid.owned()), [&](const Cell&, Index start) {
    const std::uint8_t* row = material.data() + start;
    for (int begin = 0; begin < length;) {
      const int end = next_difference(row - 1, row, begin + 1, length);
      if (row[begin] != kMixed) runs_.push_back({begin, end, row[begin]});
      begin = end;
    }
    first_in_row_.push_back(runs_.size());
  });
}

}  // namespace starstate
