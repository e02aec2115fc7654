// A term on the right-hand side of the Euler equations, applied after each step of the flow.
#pragma once

#include <cstdint>
#include <vector>

#include "flow/material.hpp"
#include "flow/state.hpp"
#include "grid/views.hpp"
#include "interface/cell_change.hpp"

namespace starstate {

/// What a source sees of the simulation. The references outlive it.
struct Fluid {
  const Grid& grid;
  const Materials& materials;
  /// Valid in the ghosts. Beyond a side of the domain it repeats the interior, except at an inflow.
  const ByteField& material;
  /// From each cell's centre to the nearest interface, in cells; valid in the ghosts. Between
  /// neighbours i and j of different materials, the interface lies d_i / (d_i + d_j) of the way.
  const RealField& distance;
  /// A source changes the owned cells only.
  FlowState& state;
};

struct SourceStep {
  double time = 0;  ///< At the start of the step.
  double dt = 0;
  /// The owned cells that the interface swept over in this step.
  const std::vector<CellChange>& swept;
  /// Out: the owned cells that should change material. The source has set their new state.
  std::vector<CellChange>& converted;
};

/// All but the accessors of references are collective.
class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  /// Whether apply() reads the state's ghosts, which the time loop then refreshes first.
  virtual bool reads_ghosts() const { return false; }
  virtual void apply(const SourceStep& step) = 0;

  /// The inverse of the longest stable step in this rank's cells. Not collective.
  virtual double step_rate() const { return 0; }

  /// Brings derived data up to date with the state: at the start, and after a restart.
  virtual void refresh(double /*time*/) {}

  virtual void add_fields(std::vector<FieldView>& /*fields*/) const {}
  virtual void add_history(std::vector<NamedNumber>& /*numbers*/) const {}
  /// Adds, by material, the energy that the source holds in this rank's cells. Not collective.
  virtual void add_stored_energy(std::vector<double>& /*energy*/) const {}
  virtual void add_persistent(PersistentState& /*state*/) {}
};

}  // namespace starstate
