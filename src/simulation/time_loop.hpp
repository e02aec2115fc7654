// The parts of a simulation, and the step that takes them through time together.
#pragma once

#include <memory>
#include <vector>

#include "bodies/bodies.hpp"
#include "flow/boundaries.hpp"
#include "flow/runge_kutta.hpp"
#include "flow/sweep.hpp"
#include "interface/method.hpp"
#include "simulation/initial_state.hpp"
#include "simulation/step_control.hpp"
#include "sources/source.hpp"

namespace starstate {

/// Seconds of this rank, less those spent in halo exchanges and Riemann solves.
struct PhaseSeconds {
  double flux = 0;
  double interface = 0;
  double sources = 0;
};

/// Between steps the ghosts are valid, and the interface fluxes of the next step's first stage and
/// the next step's length are already known.
class TimeLoop {
 public:
  TimeLoop(const Problem& posed, const Grid& mesh, const Seeding& seeding);

  void step(double stop);
  /// After the persistent state has been overwritten.
  void resume();
  void inherit(const Inheritance& earlier);
  WorkTally::Verdict weigh_work() const;

  const Problem& problem;
  const Grid& grid;

  double time = 0;
  double steps = 0;  ///< Whole; a real, as all of a checkpoint's numbers are.
  double last_dt = 0;
  PhaseSeconds seconds;
  RepairLog repairs;
  Ledger ledger;

  FieldRegistry registry;
  InitialState initial;
  MaterialLaws laws;
  Materials materials;  ///< With their vapour branches.
  FlowState state;
  CarriedFields carried;
  std::unique_ptr<Bodies> bodies;  ///< None if the deck has none.
  std::unique_ptr<InterfaceMethod> interface;
  std::vector<int> empty_regions;
  Boundaries boundaries;
  std::vector<std::unique_ptr<Source>> sources;

  std::int64_t computed_cells() const { return sweep_.computed_cells(); }

 private:
  std::unique_ptr<Bodies> make_bodies();
  std::unique_ptr<InterfaceMethod> make_interface();
  void lead_flow(double dt);
  void advance_flow(double dt);
  void apply_sources(double dt);
  void prepare_next_step();

  template <class Work>
  void timed(double& total, Work&& work);

  Sweep sweep_;
  StepControl control_;
  std::vector<FlowState> stage_results_;
  std::vector<CellChange> converted_;
};

}  // namespace starstate
