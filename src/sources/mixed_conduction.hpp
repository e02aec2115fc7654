// Heat within a mixed cell. To its neighbours the cell has one temperature, the mean of those of
// its conducting pieces by heat capacity. Among themselves the pieces relax to it as slabs do:
//
//     dT_k/dt = (T - T_k) 2 kappa_k / (rho_k cv_k (fraction_k h)^2).
#pragma once

#include <vector>

#include "sources/options.hpp"
#include "sources/source.hpp"

namespace starstate {

struct MixedConduction {
  const Fluid& fluid;
  const std::vector<Transport>& transport;
  const CellRecord& record;

  /// Zero if no piece conducts.
  double temperature() const;

  /// Raises the conducting pieces' temperatures equally, by heat that the cell's total energy
  /// already has. If none conducts, the next closing shares it out by mass.
  void warm(double heat) const;

  void relax(double dt) const;
};

}  // namespace starstate
