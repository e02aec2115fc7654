// The rows of a block, cut where the material changes, so that a kernel sees one material.
#pragma once

#include <cstring>
#include <span>
#include <vector>

#include "grid/grid.hpp"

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
  void rebuild(const Grid& grid, const ByteField& material);

  /// In order of i.
  std::span<const Run> in_row(const Cell& start) const {
    const std::size_t row = start[1] + rows_per_plane_ * start[2];
    return {runs_.data() + first_in_row_[row], runs_.data() + first_in_row_[row + 1]};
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

}  // namespace starstate
