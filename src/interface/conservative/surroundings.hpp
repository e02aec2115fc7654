// What lies beyond the sides of the domain, for the moving faces that lie on them.
#pragma once

#include <array>
#include <vector>

#include "interface/conservative/painter.hpp"
#include "interface/conservative/zone.hpp"

namespace starstate::conservative {

/// What the initial state held on a far-field side, beside one cell.
struct Film {
  Primitive state;
  int content = 0;
  int first = 0;  ///< Of its pieces.
  int count = 0;
};

class Surroundings {
 public:
  Surroundings(const Grid& grid, const BoundaryOptions& options);

  /// Collective.
  void paint(Painter& painter);

  /// Of a side that this rank touches.
  const DomainSide& side(int axis, int end) const { return sides_.all()[number_[axis][end]]; }
  /// Whether the neighbour of a cell lies beyond a side that does not wrap.
  bool is_beyond(const Cell& cell, int axis, int end) const {
    return number_[axis][end] != kNone && cell[axis] == side(axis, end).edge.begin[axis];
  }

  /// Beside a cell of the domain on a side's edge. Nothing unless a far field lies there.
  const Film* film(int axis, int end, const Cell& cell) const;
  std::span<const Piece> pieces(const Film& film) const {
    return std::span(pieces_).subspan(film.first, film.count);
  }
  std::span<const EdgeContent> contents() const { return contents_; }

 private:
  const Grid& grid_;
  DomainSides sides_;
  std::array<std::array<int, 2>, 3> number_{{{kNone, kNone}, {kNone, kNone}, {kNone, kNone}}};
  std::vector<std::vector<Film>> films_;  ///< By side, for each cell of its edge if it is open.
  std::vector<Piece> pieces_;
  std::vector<EdgeContent> contents_;
};

}  // namespace starstate::conservative
