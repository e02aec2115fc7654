// The rows of a block, cut where the material changes, so that a kernel sees one material.
#pragma once

#include <algorithm>
#include <cstring>
#include <span>
#include <vector>

#include "grid/grid.hpp"
#include "materials/material.hpp"

namespace starstate {

/// The first i in [begin, end) at which the rows differ, or `end`.
inline int next_difference(const std::uint8_t* a, const std::uint8_t* b, int begin, int end) {
  constexpr int kChunk = 16;
  while (begin + kChunk <= end && std::memcmp(a + begin, b + begin, kChunk) == 0) begin += kChunk;
  while (begin < end && a[begin] == b[begin]) ++begin;
  return begin;
}

struct Run {
  int begin = 0;
  int end = 0;
  int material = 0;
};

class MaterialRuns {
 public:
  /// Cells that are marked kMixed belong to no run.
  void rebuild(const Grid& grid, const ByteField& material);

  /// In order of i.
  std::span<const Run> in_row(const Cell& start) const {
    const std::size_t row = start[1] + rows_per_plane_ * start[2];
    return {runs_.data() + first_in_row_[row], runs_.data() + first_in_row_[row + 1]};
  }

  bool holds(const Cell& cell) const {
    return std::ranges::any_of(
        in_row(cell), [&](const Run& run) { return run.begin <= cell[0] && cell[0] < run.end; });
  }

 private:
  std::vector<Run> runs_;
  std::vector<std::size_t> first_in_row_;
  std::size_t rows_per_plane_ = 0;
};

/// The first cell of each of a box's rows.
inline Box row_starts(Box box) {
  box.begin[0] = 0;
  box.end[0] = 1;
  return box;
}

/// Calls visit(cell, index) in storage order where a field of bytes is not zero, which is seldom.
template <class Visit>
void for_each_nonzero(const Grid& grid, const Box& box, const ByteField& field, Visit&& visit) {
  grid.for_each(row_starts(box), [&](Cell cell, Index start) {
    const std::uint8_t* row = field.data() + start;
    for (int i = box.begin[0]; i < box.end[0]; ++i) {
      if (row[i] == 0) i = next_difference(row - 1, row, i + 1, box.end[0]);
      cell[0] = i;
      if (i < box.end[0]) visit(cell, start + i);
    }
  });
}

}  // namespace starstate
