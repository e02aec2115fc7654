// The vectorised update of a row of cells within one material.
#pragma once

#include "flow/flux_kernel.hpp"
#include "flow/repairs.hpp"

namespace starstate {

/// One stage of a Runge-Kutta method in Shu and Osher's form, on the conserved variables:
/// result = base_weight base + (1 - base_weight) (input + dt dU/dt(input)).
struct Stage {
  const FlowState& base;
  const FlowState& input;
  FlowState& result;  ///< May be `base`, but not `input`.
  double base_weight;
  double dt;
};

/// What a cell's update needs besides its fluxes.
struct UpdateContext {
  const Grid& grid;
  const ByteField& material;
  const Stage& stage;
  Vec3 gravity;
  RepairLog& repairs;
};

/// A row's fluxes: by axis, through each cell's lower and upper face.
struct CellRow {
  Cell start;
  std::array<FluxRow, 3> lower;
  std::array<FluxRow, 3> upper;
};

using UpdateKernel = void (*)(const Closure&, const UpdateContext&, const CellRow&, int begin,
                              int end);

UpdateKernel choose_update_kernel(int dimension, const Eos& eos);

}  // namespace starstate
