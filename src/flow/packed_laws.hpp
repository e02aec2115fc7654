// A material's equation of state for some lanes of a SIMD vector, where the material is known only
// at run time. The other lanes may hold anything, and their results mean nothing.
#pragma once

#include "flow/lanes.hpp"
#include "materials/material_law.hpp"

namespace starstate {

/// rho c^2, never below the material's bound.
Pack bulk_modulus(const MaterialLaw& law, Pack density, Pack pressure, LaneSet lanes);

/// Per volume.
Pack internal_energy(const MaterialLaw& law, Pack density, Pack pressure, LaneSet lanes);

/// The inverse of internal_energy().
Pack pressure_of_energy(const MaterialLaw& law, Pack density, Pack energy, LaneSet lanes);

}  // namespace starstate
