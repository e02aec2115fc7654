// What becomes of a cell whose update leaves the range of densities: its faces take first-order LLF
// fluxes, which keep a density positive. The cell across each face takes the same flux, so nothing
// is made or lost. If that spoils its own update, its other faces follow in another round. This is
// the flux correction of Lemaster and Stone (Astrophys. J. 691, 2009).
#pragma once

#include <functional>
#include <map>
#include <vector>

#include "flow/side_fluxes.hpp"

namespace starstate {

/// A face as one of its two cells sees it.
struct CellFace {
  Cell cell{};
  int axis = 0;
  int side = 0;  ///< 0 for the lower face, 1 for the upper.

  Cell above() const { return shifted(cell, axis, side); }
  Cell across() const { return shifted(cell, axis, 2 * side - 1); }
  /// The area over the cell's volume, negative where a positive flux leaves.
  double weight(const Grid& grid) const {
    const Axis& along = grid.axis(axis);
    return side == 0 ? along.lower_weight[cell[axis]] : -along.upper_weight[cell[axis]];
  }
};

/// A stage that has been swept.
struct SweptStage {
  const UpdateContext& context;
  const MaterialMap& map;
  std::function<Conserved(const CellFace&)> flux_taken;
  std::function<Primitive(const Cell&)> predicted_change;
};

class Fallback {
 public:
  Fallback(const Grid& grid, const MaterialLaws& laws, const SideFluxes& sides)
      : grid_(grid), laws_(laws), sides_(sides) {}

  /// Collective, once a cell has failed on any rank. Empties the context's list of them. Records a
  /// failure, and leaves the cell as it was, if even the first order gives it no state.
  void mend(const SweptStage& swept);

 private:
  enum Mark : std::uint8_t { kUnmarked, kThisRound, kEarlierRound };

  std::vector<Cell> cells_beside_marks() const;
  void mend_cell(const SweptStage& swept, const Cell& cell);
  Conserved replace_fluxes(const SweptStage& swept, const Cell& cell, unsigned faces) const;
  Conserved first_order_flux(const SweptStage& swept, const CellFace& face) const;
  Conserved first_order_result(const SweptStage& swept, const Cell& cell) const;
  void store(const SweptStage& swept, const Cell& cell, const Conserved& result);

  const Grid& grid_;
  const MaterialLaws& laws_;
  const SideFluxes& sides_;
  ByteField marks_;                     ///< Empty until a cell fails.
  std::map<Index, Conserved> spoiled_;  ///< Results that a neighbour's flux has made invalid.
};

}  // namespace starstate
