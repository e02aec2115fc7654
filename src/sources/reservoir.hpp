// The latent heat that one liquid has stored, and its transport with that liquid.
//
// A cell takes the material at its centre, so some liquid lies in the first cells beyond the
// interface: its fringe. The heat of that liquid is kept in those cells. A cell that the interface
// uncovers has by then been filled, and one that it sweeps over drains into the liquid ahead. The
// total is conserved, and an even store stays even, where handing a swept cell's heat on at once
// would push its neighbours over the latent heat too early.
#pragma once

#include <vector>

#include "flow/options.hpp"
#include "sources/source.hpp"

namespace starstate {

class Reservoir {
 public:
  Reservoir(int liquid, BoundaryOptions boundaries, const Fluid& fluid);

  /// Per volume.
  RealField& heat() { return heat_; }
  const RealField& heat() const { return heat_; }
  /// In this rank's cells.
  double total() const;

  /// Collective; reads the ghosts of the velocity. Returns the heat in this rank's cells whose
  /// liquid has vanished, and which vanishes with it.
  double advect(double dt);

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
  };

  void fill_ghosts();
  bool is_liquid(Index cell) const { return fluid_.material[cell] == liquid_; }
  bool touches_liquid(Index cell) const;
  bool in_domain(const Face& face) const;
  template <class Visit>
  void for_each_face(const Cell& cell, Visit&& visit) const;

  double outflow(const Face& face, double dt) const;
  double outflow_within_liquid(const Face& face, double dt) const;
  double hand_on(const Cell& cell);
  void move(const Face& face, double heat_per_area);
  void credit(const Cell& cell, double heat);

  int liquid_;
  BoundaryOptions boundaries_;
  Fluid fluid_;
  Box owned_;
  RealField heat_;
  std::vector<Transfer> transfers_;
  std::vector<Index> emptied_;
};

}  // namespace starstate
