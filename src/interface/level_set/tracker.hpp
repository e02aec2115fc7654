// The material interfaces, as the time loop sees them.
#pragma once

#include <vector>

#include "interface/level_set/advection.hpp"
#include "interface/level_set/band.hpp"
#include "interface/level_set/fiver.hpp"
#include "interface/level_set/reinitialisation.hpp"
#include "interface/level_set/takeover.hpp"

namespace starstate {

/// The references outlive the interface.
struct TrackerContext {
  const Materials& materials;
  const Closures& closures;
  Discretisation scheme;
  const riemann::Options& riemann;
  LevelSet& level_set;
  RepairLog& repairs;
};

/// In each step: compute_fluxes() and record_stage() for every stage, then move(), then admit() if
/// a source converts cells, then settle(). Those three are collective, as are start() and resume().
class Tracker {
 public:
  explicit Tracker(const TrackerContext& context);

  /// Completes a level set that is painted on its rim alone.
  void start();
  /// Readies the first step from the owned cells: after start(), or once they are restored.
  void resume();

  /// Solves the Riemann problems of a state with valid ghosts, `elapsed` into the step.
  void compute_fluxes(const FlowState& state, double elapsed = 0);
  MaterialMap map() const { return {level_set_.material, runs_, fiver_.special_faces()}; }
  double largest_courant_rate() const { return fiver_.largest_courant_rate(band_); }

  /// Adds the last fluxes' interface velocity to the step's, with the stage's quadrature weight.
  void record_stage(double weight);

  /// Moves the interface, and changes the material and the state of the cells that it passes.
  void move(double dt, FlowState& state);
  const std::vector<CellChange>& swept() const { return takeover_.changes(); }

  /// Gives each cell to its new material, with an interface on its faces.
  void admit(const std::vector<CellChange>& converted);

  /// Prepares the band for the next step.
  void settle();

  /// This rank's share, with the cut cells divided. Needs the state's ghosts.
  std::vector<MaterialTotals> totals(const FlowState& state) const;
  const std::vector<MaterialTotals>& removed() const { return takeover_.removed(); }
  const Fiver& fiver() const { return fiver_; }

 private:
  void rebuild_band();
  void begin_step();

  const Closures& closures_;
  LevelSet& level_set_;
  RepairLog& repairs_;
  MaterialRuns runs_;
  Band band_;
  Fiver fiver_;
  Advection advection_;
  Reinitialisation reinitialisation_;
  Takeover takeover_;
  std::vector<Vec3> mean_velocity_;  ///< Of each crossing.
};

}  // namespace starstate
