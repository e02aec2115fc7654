#pragma once

namespace starstate {

/// Integrals over one material.
struct MaterialTotals {
  double volume = 0;
  double mass = 0;
  double energy = 0;  ///< Internal, kinetic and, in a simulation's totals, stored latent heat.
};

}  // namespace starstate
