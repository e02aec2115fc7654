// The state outside a far-field side: it lets waves out, and sends in only the ambient state.
#pragma once

#include "materials/material_law.hpp"

namespace starstate {

struct Ambient {
  Primitive state;
  int material = 0;
  double impedance = 0;
  /// A spreading wave carries a flow u = p' / (rho c) + spreading * (time integral of p'), where
  /// spreading is 1 / (rho r) for a sphere (Bayliss and Turkel, CPAM 33, 1980). Without that
  /// term the boundary would resist the slow afterflow of a bubble like a dashpot.
  double spreading = 0;

  /// Whether a cell of this content meets the far field as one fluid. A mixture or a void has no
  /// impedance here: the interface method sees to its face.
  bool holds(int content) const { return content == material && impedance > 0; }
};

struct FarfieldFace {
  int axis = 0;
  int outward = 0;
  double impulse = 0;  ///< The time integral of the pressure above the ambient one.
};

/// An open side as linear sound meets it. With the pressure p inside, its face moves outward at
///
///     velocity + acceleration t + (p - pressure) / impedance + spreading (integral of p -
///     pressure).
struct Opening {
  double velocity = 0;
  double pressure = 0;
  double impedance = 0;  ///< Zero beside a void.
  double spreading = 0;
  double acceleration = 0;
};

Primitive farfield_state(const MaterialLaw& law, const Primitive& inside, const Ambient& ambient,
                         const FarfieldFace& face);

}  // namespace starstate
