// The fluxes through the sides of the domain: a wall passes nothing, and the rest is booked.
#pragma once

#include "flow/sides.hpp"
#include "flow/update_kernel.hpp"

namespace starstate {

class SideFluxes {
 public:
  SideFluxes(const Grid& grid, const BoundaryOptions& options)
      : grid_(grid), sides_(grid, options) {}

  /// For the faces of a run that lie on a side. They act for `duration`.
  void seal_and_book(const CellRow& row, const Run& run, double duration, Amounts& entered) const;

  /// Leaves only the push of a flux through a cell's lower face, if that face is a wall.
  Conserved sealed(const Cell& upper, int axis, Conserved flux) const;

  /// Whether the faces at that place along the axis lie on a side of the domain.
  bool has_face(int axis, int place) const;

 private:
  const Grid& grid_;
  DomainSides sides_;
};

}  // namespace starstate
