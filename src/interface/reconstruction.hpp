// Slopes next to an interface, which never reach across it.
#pragma once

#include "flow/closure.hpp"
#include "flow/options.hpp"
#include "interface/band.hpp"

namespace starstate {

struct Reconstruction {
  const Grid& grid;
  const Closures& closures;
  const ByteField& material;
  const FlowState& state;
  Limiter limiter;

  /// The change from a cell's centre to its upper face. Beside an interface it is extrapolated
  /// from the cell's own material, and is zero where that is too thin or too far from smooth.
  Primitive half_slope(Index cell, int axis, int place) const;

 private:
  Primitive one_sided_half_slope(Index cell, int axis, int place, int inward) const;
};

/// Whether a state can take the change, in either direction, and stay well inside its domain.
bool is_gentle(const Closure& closure, const Primitive& state, const Primitive& change);

}  // namespace starstate
