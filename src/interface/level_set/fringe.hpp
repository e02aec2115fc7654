// Moves a carried field with its owner, when a level set bounds that owner. The words are those of
// the first such field: the heat that a liquid has stored.
//
// A liquid cell's store is that of a full cell, although the interface cuts it or lies beyond it.
// The difference is booked in the liquid's fringe, the first cells beyond the interface: a credit
// for the liquid that reaches into them, or a debt for the part of a liquid cell that is not
// liquid. The total is conserved, and an even store stays even, where handing a swept cell's heat
// on at once would push its neighbours over the latent heat too early.
#pragma once

#include <vector>

#include "flow/carried.hpp"
#include "flow/options.hpp"
#include "interface/cell_change.hpp"

namespace starstate {

/// What moves a field. The references outlive the fringe.
struct Carrier {
  const Grid& grid;
  const ByteField& material;
  const FlowState& state;
};

class Fringe {
 public:
  Fringe(CarriedField& field, BoundaryOptions boundaries, const Carrier& fluid);

  /// Collective; reads the ghosts of the velocity. `swept` has the owned cells that the interface
  /// has passed. Heat whose liquid has vanished goes with it, into CarriedField::vanished.
  void advect(double dt, const std::vector<CellChange>& swept);

 private:
  struct Transfer {
    Index cell = 0;
    double gain = 0;  ///< Per volume.
  };
  /// The face on the lower (-1) or upper (+1) side of a cell.
  struct Face {
    Cell cell{};
    Index index = 0;
    int axis = 0;
    int sign = 1;

    Cell neighbour() const {
      Cell next = cell;
      next[axis] += sign;
      return next;
    }
  };

  void fill_ghosts();
  void fill_uncovered(const Cell& cell);
  bool is_liquid(Index cell) const { return fluid_.material[cell] == liquid_; }
  bool is_settled_liquid(Index cell) const { return is_liquid(cell) && uncovered_[cell] == 0; }
  Index beyond(const Face& face) const {
    return face.index + face.sign * fluid_.grid.stride(face.axis);
  }
  bool in_fringe(Index cell) const;
  bool in_domain(const Face& face) const;
  template <class Visit>
  void for_each_face(const Cell& cell, Visit&& visit) const;

  double outflow(const Face& face, double dt) const;
  double outflow_within_liquid(const Face& face, double dt) const;
  double hand_on(const Cell& cell);
  void move(const Face& face, double heat_per_area);
  void commit_transfers();
  void credit(const Cell& cell, double heat);

  CarriedField& field_;
  int liquid_;
  BoundaryOptions boundaries_;
  Carrier fluid_;
  Box owned_;
  RealField& heat_;
  ByteField uncovered_;  ///< Within advect(): the cells that have just become liquid.
  std::vector<Transfer> transfers_;
  std::vector<Index> emptied_;
  std::vector<Cell> receivers_;
};

}  // namespace starstate
