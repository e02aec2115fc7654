// Boundary conditions for the fields that a part keeps for itself.
#pragma once

#include "grid/grid.hpp"

namespace starstate {

/// A side of the domain: lower (0) or upper (1) along an axis.
struct Side {
  int axis = 0;
  int end = 0;
};

/// ghost = offset + factor * (the cell next to it). The default has no gradient.
struct GhostRule {
  double factor = 1;
  double offset = 0;

  static GhostRule fixed(double value_on_side) { return {-1, 2 * value_on_side}; }
};

/// Fills the first layer of ghosts beyond a side, if this rank touches it. The corners come out
/// right if the halo has been exchanged and the sides are then taken in the order of their axes.
inline void fill_side(const Grid& grid, Side side, GhostRule rule, RealField& field) {
  const Axis& axis = grid.axis(side.axis);
  if (!axis.at_boundary(side.end)) return;
  Box layer = grid.owned(1);
  layer.begin[side.axis] = side.end == 0 ? -1 : axis.cells;
  layer.end[side.axis] = layer.begin[side.axis] + 1;
  const Index inward = (side.end == 0 ? 1 : -1) * grid.stride(side.axis);
  grid.for_each(layer, [&](const Cell& /*cell*/, Index ghost) {
    field[ghost] = rule.offset + rule.factor * field[ghost + inward];
  });
}

}  // namespace starstate
