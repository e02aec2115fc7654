// One step of a simulation, as a list of phases. docs/architecture.md has their exchanges.
//
//     choose     the length, from the signals in the cells
//     lead       bodies move their walls, solids find their loads, and surfaces their tension
//     stages     solve the interface's faces, sweep the flow, and judge the step
//                  if it is refused: retreat, and lead again with a shorter one
//     move       the interface goes back onto the mesh
//     sources    after thin matter has been slowed, and the solids have broken and parted
//     prepare    the lists, the ghosts and the signals for the next step
//
// Until the last stage has been judged, the stages have written only to scratch. A long step has
// the same phases, with those of long/long_step.hpp in place of the stages.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "bodies/bodies.hpp"
#include "flow/boundaries.hpp"
#include "flow/integrators.hpp"
#include "flow/sweep.hpp"
#include "interface/method.hpp"
#include "solids/solids.hpp"
#include "sources/source.hpp"
#include "step/long/long_step.hpp"
#include "step/step_control.hpp"
#include "step/step_limit.hpp"
#include "step/thin_matter.hpp"

namespace starstate {

/// Of this rank. The seconds leave out those spent in halo exchanges and Riemann solves, and none
/// includes another.
struct StepEffort {
  double flux_seconds = 0;
  double interface_seconds = 0;
  double source_seconds = 0;
  double substep_seconds = 0;
  std::int64_t refused_steps = 0;
  std::int64_t long_steps = 0;
  std::int64_t substeps = 0;
  double long_time = 0;  ///< The simulated time that the long steps have covered.
};

/// What a step advances. The references outlive it.
struct StepParts {
  InterfaceContext flow;
  Clock& clock;
  InterfaceMethod& interface;
  Boundaries& boundaries;
  Bodies* bodies;  ///< Null if there are none.
  Solids* solids;  ///< Likewise.
  const std::vector<std::unique_ptr<Source>>& sources;
};

/// All but the accessors are collective. Between steps the ghosts are valid.
class Step {
 public:
  Step(const StepParts& parts, const TimeOptions& time, Integrator integrator,
       std::vector<long_step::Gauge> gauges);

  /// Does not pass `stop`, and lands on it exactly if it is within reach.
  void take(double stop);
  /// Before the first step, and after the persistent state has been overwritten.
  void resume();

  void add_persistent(PersistentState& state);

  bool was_long() const { return stage_results_.empty(); }
  /// The longest explicit step that the present state allows, and what sets it.
  double stable_dt() const { return control_.stable_dt(); }
  StepLimit limit() const;
  long_step::Hearing& hearing() { return long_step_.hearing(); }
  const StepEffort& effort() const { return effort_; }
  std::int64_t computed_cells() const { return sweep_.computed_cells(); }
  /// Of the last step.
  WorkTally::Verdict weigh_work() const;

 private:
  /// What the ranks have agreed of a stage.
  struct Verdict {
    double overshoot = 0;  ///< The step's length over the longest that would do.
    bool needs_mending = false;
  };

  double usual_dt() const;
  double longest_split() const;
  double landing(double longest, double stop) const;
  bool take_long(double stop);
  void complete(double dt, double stop);
  void make_scratch();
  Signals signals() const;
  bool temper_thin_matter();
  double advance_flow(double dt);
  void lead(double dt);
  double try_stages(double dt, bool may_refuse);
  double try_stage(const Stage& stage, double elapsed, bool may_refuse);
  Verdict judge(const Verdict& local) const;
  void retreat();
  void apply_sources(double dt, const std::function<bool(const Source&)>& is_due,
                     bool has_changed = false);
  void apply_instant_sources(double dt);
  void finish(double dt);
  void rebuild_lists();
  void survey_solids();
  void prepare();

  template <class Work>
  void timed(double& total, Work&& work);

  StepParts parts_;
  FlowState& state_;
  InterfaceMethod& interface_;
  std::span<const StageWeights> stages_;
  Sweep sweep_;
  StepControl control_;
  ThinMatter thin_matter_;
  bool allows_long_steps_;
  long_step::LongStep long_step_;
  long_step::Pacing pacing_;
  std::vector<FlowState> stage_results_;  ///< None while the steps are long.
  std::vector<CellChange> converted_;
  std::vector<Box> changes_;
  Ledger ledger_before_;  ///< The stages.
  RepairLog repairs_before_;
  StepEffort effort_;
};

}  // namespace starstate
