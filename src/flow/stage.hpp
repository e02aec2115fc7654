// What one stage of a step works on.
#pragma once

#include <array>

#include "flow/ledger.hpp"
#include "flow/material_runs.hpp"
#include "flow/repairs.hpp"
#include "flow/special_faces.hpp"
#include "flow/thresholds.hpp"

namespace starstate {

/// One stage, in Shu and Osher's form, on the conserved variables:
/// result = base_weight base + (1 - base_weight) (input + dt dU/dt(input)).
struct Stage {
  const FlowState& base;
  const FlowState& input;
  FlowState& result;  ///< May be `base`, but not `input`.
  double base_weight;
  double dt;
  double quadrature;  ///< The share of this stage's rate of change in the whole step.
  /// The time by which the faces' values are advanced first: see predictor.hpp. Zero for none.
  double prediction = 0;
  bool is_last = false;

  bool is_first() const { return &input == &base; }
  /// The time for which this stage's fluxes act in the whole step.
  double duration() const { return quadrature * dt; }
  /// The part of a change to the result that remains at the end of the step.
  double lasting() const { return quadrature / (1 - base_weight); }
};

class Border;

/// By axis, the mass per area that has passed each cell's lower face in this step.
using MassFluxes = std::array<RealField, 3>;

/// The materials' places, and how the interface method takes part in a sweep.
struct MaterialMap {
  const ByteField& material;
  const MaterialRuns& runs;
  const SpecialFaces& special;
  Border* border = nullptr;
  MassFluxes* mass_fluxes = nullptr;  ///< If set, the sweep adds to them.
};

/// Where a stage reports all that is not a flux between two cells.
struct Books {
  RepairLog& repairs;
  Ledger& ledger;
};

}  // namespace starstate
