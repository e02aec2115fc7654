// The scales of a flow, by which its sound is judged.
#pragma once

#include "step/long/medium.hpp"

namespace starstate::long_step {

/// Over the fluid of all ranks. Only pure cells count with their rho c^2.
struct Extremes {
  double flow_rate = 0;  ///< The largest sum over the axes of |u| / h.
  double density = 0;    ///< The largest.
  double modulus = 0;    ///< The largest rho c^2.
  double shear = 0;      ///< The largest rho c^2 |du_i / dx_j|.
  double pressure_range = 0;
  double sound_range = 0;  ///< That of rho c u, along the axis on which it is widest.
};

/// Collective. Needs the state's ghosts.
Extremes extremes_of(const Medium& medium);

}  // namespace starstate::long_step
