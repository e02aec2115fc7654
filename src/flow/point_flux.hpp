// Fluxes one at a time, for the few faces that the row kernels cannot do.
#pragma once

#include <array>

#include "flow/flux_kernel.hpp"
#include "flow/options.hpp"
#include "materials/material_law.hpp"

namespace starstate {

/// One side of a face. It exerts `exerted` if that exceeds what its state would, as the star state
/// of a cavitated cell does.
struct PointState {
  Primitive state;
  double exerted = -kInfinity;
};

Conserved point_flux(FluxScheme scheme, const MaterialLaw& law, int axis, const PointState& lower,
                     const PointState& upper);

/// Between two cells of this one state.
Conserved uniform_flux(const MaterialLaw& law, int axis, const Primitive& state);

Conserved to_conserved(const MaterialLaw& law, const Primitive& state);
Primitive to_primitive(const MaterialLaw& law, const Conserved& conserved);

}  // namespace starstate
