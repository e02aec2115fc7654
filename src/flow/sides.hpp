// The ghost cells beyond the sides of the domain that a rank touches.
#pragma once

#include <vector>

#include "flow/options.hpp"

namespace starstate {

struct DomainSide {
  int axis = 0;
  int outward = 0;  ///< -1 or +1.
  const BoundarySide* options = nullptr;
  /// The layer of cells just inside. It takes in the ghosts along the other axes, so that filling
  /// the sides in order of axis fills the corners too.
  Box edge;
  Index step = 0;  ///< From a cell to the next one outward.

  bool mirrors() const {
    return options->type == BoundaryType::kWall || options->type == BoundaryType::kSymmetry;
  }

  /// From a cell of `edge` to the one that the ghost `layer` (1 to kGhosts) beyond it repeats.
  int source_offset(int layer) const { return mirrors() ? 1 - layer : 0; }

  /// Whether the prescribed state enters beside this cell of `edge`.
  bool feeds(const Grid& grid, const Cell& cell) const {
    if (options->type != BoundaryType::kInflow) return false;
    Vec3 point = grid.center(cell);
    point[axis] = grid.axis(axis).face[cell[axis] + (outward > 0 ? 1 : 0)];
    return !options->patch || options->patch(point);
  }

  /// Mirrors a field in a wall or a plane of symmetry, and repeats its last value elsewhere.
  template <class T>
  void repeat(const Grid& grid, Field<T>& field, int layer, T sign = 1) const {
    T* ghost = field.data() + layer * step;
    const T* source = field.data() + source_offset(layer) * step;
    grid.for_each(edge, [&](const Cell&, Index index) { ghost[index] = sign * source[index]; });
  }
};

class DomainSides {
 public:
  DomainSides(const Grid& grid, const BoundaryOptions& options);

  const std::vector<DomainSide>& all() const { return sides_; }

  /// Calls fill(side's number, layer), axis by axis and from the inside out: a block thinner than
  /// its ghosts mirrors the ghosts of its other side.
  template <class Fill>
  void for_each_layer(Fill&& fill) const {
    for (int axis = 0; axis < 3; ++axis) {
      for (int layer = 1; layer <= kGhosts; ++layer) {
        for (int n = 0; n < std::ssize(sides_); ++n) {
          if (sides_[n].axis == axis) fill(n, layer);
        }
      }
    }
  }

 private:
  std::vector<DomainSide> sides_;
};

inline DomainSides::DomainSides(const Grid& grid, const BoundaryOptions& options) {
  for (int axis = 0; axis < grid.dimension(); ++axis) {
    for (const int side : {0, 1}) {
      if (!grid.axis(axis).at_boundary(side)) continue;
      Box edge = grid.owned(kGhosts);
      edge.begin[axis] = side == 0 ? 0 : grid.axis(axis).cells - 1;
      edge.end[axis] = edge.begin[axis] + 1;
      const int outward = 2 * side - 1;
      sides_.push_back(
          {axis, outward, &options.sides[axis][side], edge, outward * grid.stride(axis)});
    }
  }
}

}  // namespace starstate
