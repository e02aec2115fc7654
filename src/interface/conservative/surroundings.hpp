// What lies beyond the sides of the domain, for the moving faces that lie on them.
#pragma once

#include <array>
#include <vector>

#include "interface/conservative/painter.hpp"
#include "interface/conservative/zone.hpp"

namespace starstate::conservative {

/// What the initial state held on a far-field side, beside one cell.
struct Exterior {
  Primitive state;
  int content = 0;
  int first = 0;  ///< Of its pieces.
  int count = 0;
};

class Surroundings {
 public:
  Surroundings(const Grid& grid, const BoundaryOptions& options);

  /// Collective.
  void paint(Painter& painter, const InterfaceContext& context);

  /// Of a side that this rank touches.
  const DomainSide& side(int axis, int end) const { return sides_.all()[number_[axis][end]]; }
  /// Whether the neighbour of a cell lies beyond a side that does not wrap.
  bool is_beyond(const Cell& cell, int axis, int end) const {
    return number_[axis][end] != kNone && cell[axis] == side(axis, end).edge.begin[axis];
  }

  /// Beside a cell of the domain on a side's edge. Nothing unless a far field lies there.
  const Exterior* exterior(int axis, int end, const Cell& cell) const;
  std::span<const Piece> pieces(const Exterior& exterior) const {
    return std::span(pieces_).subspan(exterior.first, exterior.count);
  }
  /// The piece that an outflow lets in beside a cell, in place of this material. Null if it repeats
  /// the material.
  const Piece* substitute(int axis, int end, const Cell& cell, int material) const;
  std::span<const EdgeContent> contents() const { return contents_; }

 private:
  void paint_outflow(int number, Painter& painter, const Materials& materials);
  void find_what_goes_on(const Vec3& gravity);

  const Grid& grid_;
  DomainSides sides_;
  std::array<std::array<int, 2>, 3> number_{{{kNone, kNone}, {kNone, kNone}, {kNone, kNone}}};
  std::vector<std::vector<Exterior>>
      exteriors_;  ///< By side, for each cell of its edge; none for a wall.
  std::vector<Piece> pieces_;
  std::vector<EdgeContent> contents_;
  /// By axis and end, the materials that lie beyond an outflow, and may come in anywhere on it.
  std::array<std::array<MaterialSet, 2>, 3> goes_on_;
};

}  // namespace starstate::conservative
