// The waves of a solved problem, and the states inside them.
#pragma once

#include "riemann/medium.hpp"

namespace starstate::riemann {

/// One side of a solved problem.
struct SolvedSide {
  Flank flank;
  State star;
  /// The way that its wave runs through the material: -1 on the left, +1 on the right.
  double direction;

  Wave wave() const;
  /// The state at x / t = `speed`, which lies on this side of the contact.
  State sample(double speed) const;
};

}  // namespace starstate::riemann
