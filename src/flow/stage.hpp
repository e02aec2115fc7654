// What one Runge-Kutta stage works on.
#pragma once

#include <span>

#include "flow/ledger.hpp"
#include "flow/material_runs.hpp"
#include "flow/repairs.hpp"
#include "flow/special_faces.hpp"
#include "flow/thresholds.hpp"

namespace starstate {

/// One stage of a Runge-Kutta method in Shu and Osher's form, on the conserved variables:
/// result = base_weight base + (1 - base_weight) (input + dt dU/dt(input)).
struct Stage {
  const FlowState& base;
  const FlowState& input;
  FlowState& result;  ///< May be `base`, but not `input`.
  double base_weight;
  double dt;
  double quadrature;  ///< The share of this stage's rate of change in the whole step.

  /// The time for which this stage's fluxes act in the whole step.
  double duration() const { return quadrature * dt; }
  /// The part of a change to the result that remains at the end of the step.
  double lasting() const { return quadrature / (1 - base_weight); }
};

/// A cell that the interface method updates, but that has ordinary faces too. The sweep leaves it
/// alone, and reports what those faces do to it.
struct TappedCell {
  Index cell = 0;
  unsigned faces = 0;  ///< The ordinary ones, by face_bit().
  double mass = 0;     ///< In the stage's input, per volume of the mesh's cell.
  Conserved rate{};    ///< Out: the change per time and volume.
};

/// Whether the ordinary faces would take nearly all of the cell's mass.
inline bool is_drained(const TappedCell& tap, double dt) {
  return !(tap.mass + dt * tap.rate[0] > kNearlyEmptied * tap.mass);
}

/// By axis, the mass per area that has passed each cell's lower face in this step.
using MassFluxes = std::array<RealField, 3>;

/// The materials' places, and how the interface method takes part in a sweep.
struct MaterialMap {
  const ByteField& material;
  const MaterialRuns& runs;
  const SpecialFaces& special;
  std::span<TappedCell> tapped = {};  ///< In order of cell.
  MassFluxes* mass_fluxes = nullptr;  ///< If set, the sweep adds to them.
};

/// Where a stage reports all that is not a flux between two cells.
struct Books {
  RepairLog& repairs;
  Ledger& ledger;
};

}  // namespace starstate
