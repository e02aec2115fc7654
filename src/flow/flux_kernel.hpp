// The vectorised fluxes of a row of faces within one material.
#pragma once

#include <array>

#include "flow/conserved.hpp"
#include "flow/options.hpp"
#include "materials/material_law.hpp"

namespace starstate {

/// One array for each variable, indexed by a cell's place in its row.
using FluxRow = std::array<double*, kVariables>;

/// The faces across one axis that lie below the cells of a row.
struct FaceRow {
  const Grid& grid;
  const FlowState& state;
  int axis;
  Cell start;  ///< The row's cell with i = 0.
  const FluxRow& flux;
};

/// Computes the faces from `begin` up to `end`, and may overwrite a SIMD vector's worth beyond.
using FluxKernel = void (*)(const MaterialLaw&, Limiting, const FaceRow&, int begin, int end);

FluxKernel choose_flux_kernel(int dimension, const Eos& eos, FluxScheme scheme);

}  // namespace starstate
