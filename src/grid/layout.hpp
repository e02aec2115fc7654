// Where the cells of a block lie in memory.
#pragma once

#include <array>

#include "grid/field.hpp"

namespace starstate {

struct Layout {
  std::array<Index, 3> strides{};
  Index origin = 0;  ///< The first owned cell.
  Index size = 0;

  Layout(const std::array<int, 3>& cells, int dimension) {
    const auto ghosts = [&](int axis) { return Index{axis < dimension ? kGhosts : 0}; };
    const Index row =
        (cells[0] + 2 * ghosts(0) + kRowAlignment - 1) / kRowAlignment * kRowAlignment;
    strides = {1, row, row * (cells[1] + 2 * ghosts(1))};
    origin = kRowAlignment + ghosts(1) * strides[1] + ghosts(2) * strides[2];
    // The slack lets a SIMD load run past the last row.
    size = strides[2] * (cells[2] + 2 * ghosts(2)) + Index{4} * kRowAlignment;
  }
};

}  // namespace starstate
