// The ghost cells beyond the sides of the domain that a rank touches.
#pragma once

#include <algorithm>
#include <vector>

#include "flow/options.hpp"

namespace starstate {

/// Layers of ghosts, counted outward from 1.
struct Layers {
  int first = 1;
  int last = kGhosts;
};

struct DomainSide {
  int axis = 0;
  int outward = 0;  ///< -1 or +1.
  const BoundarySide* options = nullptr;
  /// The layer of cells just inside. It takes in the ghosts along the other axes, so that filling
  /// the sides in order of axis fills the corners too.
  Box edge;
  Index step = 0;  ///< From a cell to the next one outward.

  int end() const { return outward > 0 ? 1 : 0; }

  bool is_open() const { return options->is_open(); }

  bool mirrors() const {
    return options->type == BoundaryType::kWall || options->type == BoundaryType::kSymmetry;
  }

  /// From a cell of `edge` to the one that the ghost `layer` (1 to kGhosts) beyond it repeats.
  int source_offset(int layer) const { return mirrors() ? 1 - layer : 0; }

  /// The cells whose lower faces are the owned part of the side.
  Box faces(const Grid& grid) const {
    Box box = grid.owned();
    box.begin[axis] = edge.begin[axis] + end();
    box.end[axis] = box.begin[axis] + 1;
    return box;
  }

  /// The middle of the face that a cell of `edge` has on the side.
  Vec3 point_beside(const Grid& grid, const Cell& cell) const {
    Vec3 point = grid.center(cell);
    point[axis] = grid.axis(axis).face[cell[axis] + end()];
    return point;
  }

  /// The same, but never off the mesh, where a formula may have no value. A ghost gives the point
  /// of the cell that it stands for.
  Vec3 point_within(const Grid& grid, const Cell& cell) const {
    Vec3 point = point_beside(grid, cell);
    for (int a = 0; a < grid.dimension(); ++a) {
      if (a == axis) continue;
      const Axis& along = grid.axis(a);
      const int count = along.global_cells();
      const int place = along.first + cell[a];
      const int global =
          along.periodic ? (place % count + count) % count : std::clamp(place, 0, count - 1);
      point[a] = 0.5 * (along.global_faces[global] + along.global_faces[global + 1]);
    }
    return point;
  }

  /// Whether the prescribed state enters beside this cell of `edge`.
  bool feeds(const Grid& grid, const Cell& cell) const {
    if (options->type != BoundaryType::kInflow) return false;
    return !options->patch || options->patch(point_within(grid, cell));
  }

  /// Mirrors a field in a wall or a plane of symmetry, and repeats its last value elsewhere.
  template <class T>
  void repeat(const Grid& grid, Field<T>& field, Layers layers, T sign = 1) const {
    const Index outward_step = step;
    const Index inward_step = mirrors() ? -step : 0;
    const int length = edge.end[0] - edge.begin[0];
    Box starts = edge;
    starts.end[0] = edge.begin[0] + 1;
    const Index later_row = 8 * grid.stride(1);
    // A row's layers are filled together, while its cache lines are at hand.
    grid.for_each(starts, [=, values = field.data()](const Cell&, Index start) {
      if (length == 1) {
        for (const int way : {-kGhosts, kGhosts}) prefetch(values + start, later_row + way);
      }
      for (int layer = layers.first; layer <= layers.last; ++layer) {
        T* ghost = values + start + layer * outward_step;
        const T* source = values + start + (layer - 1) * inward_step;
        if (length == 1) {
          *ghost = sign * *source;
        } else {
          std::transform(source, source + length, ghost,
                         [sign](T value) -> T { return sign * value; });
        }
      }
    });
  }

  /// The same for a field of materials, which an inflow gives its own.
  void repeat_material(const Grid& grid, ByteField& material, Layers layers) const {
    repeat(grid, material, layers);
    if (options->type != BoundaryType::kInflow) return;
    grid.for_each(edge, [&](const Cell& cell, Index index) {
      if (!feeds(grid, cell)) return;
      for (int layer = layers.first; layer <= layers.last; ++layer)
        material[index + layer * step] = options->material;
    });
  }
};

class DomainSides {
 public:
  DomainSides(const Grid& grid, const BoundaryOptions& options);

  const std::vector<DomainSide>& all() const { return sides_; }

  /// Calls fill(side's number, layers), axis by axis. A block thinner than its ghosts mirrors the
  /// ghosts of its other side, and so gets one layer at a time.
  template <class Fill>
  void in_filling_order(Fill&& fill) const {
    for (int axis = 0; axis < 3; ++axis) {
      const int at_once = cells_[axis] < kGhosts ? 1 : kGhosts;
      for (int layer = 1; layer <= kGhosts; layer += at_once) {
        for (int n = 0; n < std::ssize(sides_); ++n) {
          if (sides_[n].axis == axis) fill(n, Layers{layer, layer + at_once - 1});
        }
      }
    }
  }

 private:
  Cell cells_;
  std::vector<DomainSide> sides_;
};

inline DomainSides::DomainSides(const Grid& grid, const BoundaryOptions& options)
    : cells_(grid.owned().end) {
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
