// Changes of phase within a cell, which need no surface. They keep each phase within its limit:
//
//     a liquid boils while      T > T_sat(p) + superheat,
//     a vapour condenses while  T < T_sat(p_vapour),
//
// and the mist that this makes evaporates again in vapour that is hotter. Each step changes just
// the mass that, to first order, brings the cell back to the limit. So the result depends on
// neither the step nor the cells.
#pragma once

#include "sources/fractions.hpp"
#include "sources/phases/phases.hpp"

namespace starstate {

class BulkChange {
 public:
  /// The phases and the laws must outlive it.
  BulkChange(const Phases& phases, const MaterialLaws& laws, const Fluid& fluid);

  /// Returns the largest volume of vapour that an owned cell has boiled, in parts of its own.
  double settle();

 private:
  void settle_cell(Index cell);
  bool boil(Index cell, const Piece& liquid);
  bool close_pocket(Index cell, const Piece& vapor, const Piece& liquid) const;
  void saturate(Index cell, const Piece& vapor, const Piece& liquid);
  Gain mist(double temperature, double pressure) const;
  double partial_pressure(Index cell, const Piece& vapor) const;
  double gas_volume(Index cell) const;
  bool is_at_surface(Index cell) const;
  void convert(Index cell, const Gain& from, const Gain& to) const;

  const Phases& phases_;
  const MaterialLaws& laws_;
  Fluid fluid_;
  MaterialBits gases_;
  double coldest_boiling_;  ///< The least energy per mass at which the liquid may boil.
  double swell_ = 0;
};

}  // namespace starstate
