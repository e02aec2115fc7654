// A SIMD vector of cells at a time.
#pragma once

#include "flow/face_state.hpp"

namespace starstate {

/// Pointers to one row of each primitive variable.
template <int D, class State>
auto row_pointers(State& state, Index start) {
  Variables<decltype(state.density.data()), D> row;
  row.front() = state.density.data() + start;
  for (int a = 0; a < D; ++a) row[1 + a] = state.velocity[a].data() + start;
  row.back() = state.pressure.data() + start;
  return row;
}

template <int D>
Variables<Pack, D> load_cells(const Variables<const double*, D>& row, int i) {
  Variables<Pack, D> cells;
  for (int v = 0; v < D + 2; ++v) cells[v] = load(row[v] + i);
  return cells;
}

}  // namespace starstate
