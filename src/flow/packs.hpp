// Loops over a box of cells, a SIMD vector at a time.
#pragma once

#include "flow/simd.hpp"
#include "grid/grid.hpp"

namespace starstate {

/// Calls visit(first cell, its index). A row's last vector runs on by up to kLanes - 1 cells, which
/// from the end of the owned cells or of their faces reaches only ghosts.
template <class Visit>
void for_each_pack(const Grid& grid, Box box, Visit&& visit) {
  const int end = std::exchange(box.end[0], box.begin[0] + 1);
  grid.for_each(box, [&](Cell cell, Index index) {
    for (; cell[0] < end; cell[0] += kLanes, index += kLanes) visit(std::as_const(cell), index);
  });
}

/// An axis's table for those cells, or for their neighbours along it.
inline Pack along(const AxisTable& table, int axis, const Cell& first, int offset = 0) {
  return axis == 0 ? load(&table[first[0] + offset]) : Pack(table[first[axis] + offset]);
}

/// The monotonised central slope, from the differences on the two sides of a cell.
inline Pack central_slope(Pack below, Pack above) {
  const Pack mean = 0.5 * (below + above);
  return larger(smaller(2 * smaller(below, above), mean), 0.0) +
         smaller(larger(2 * larger(below, above), mean), 0.0);
}

/// Zero where the denominator is.
inline Pack ratio(Pack numerator, Pack denominator) {
  return select(denominator > 0, numerator / denominator, 0.0);
}

}  // namespace starstate
