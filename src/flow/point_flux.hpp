// Fluxes one at a time, for the few faces that the row kernels cannot do.
#pragma once

#include <array>

#include "flow/closure.hpp"
#include "flow/flux_kernel.hpp"
#include "flow/options.hpp"

namespace starstate {

/// One side of a face. It exerts `exerted` if that exceeds what its state would, as the star state
/// of a cavitated cell does.
struct PointState {
  Primitive state;
  double exerted = -kInfinity;
};

Conserved point_flux(FluxScheme scheme, const Closure& closure, int axis, const PointState& lower,
                     const PointState& upper);

/// Between two cells of this one state.
Conserved uniform_flux(const Closure& closure, int axis, const Primitive& state);

Conserved to_conserved(const Closure& closure, const Primitive& state);
Primitive to_primitive(const Closure& closure, const Conserved& conserved);

}  // namespace starstate
