#include "step/step.hpp"

#include <algorithm>
#include <cmath>

#include "flow/denormals.hpp"
#include "grid/stopwatch.hpp"
#include "step/long/thresholds.hpp"
#include "step/off_table.hpp"
#include "step/thresholds.hpp"

namespace starstate {

Step::Step(const StepParts& parts, const TimeOptions& time, Integrator integrator,
           std::vector<long_step::Gauge> gauges)
    : parts_(parts),
      state_(parts.flow.state),
      interface_(parts.interface),
      stages_(stages_of(integrator)),
      sweep_(parts.flow.grid, parts.flow.laws, parts.flow.scheme, parts.flow.boundaries,
             parts.flow.gravity),
      control_({time, parts.flow.materials, parts.flow.laws, state_, parts.flow.grid,
                interface_.occupancy().material, parts.flow.books.repairs}),
      thin_matter_(parts.flow, signals()),
      allows_long_steps_(time.long_steps && interface_.moving_faces() != nullptr &&
                         parts.solids == nullptr),
      long_step_(parts.flow, interface_, parts.boundaries),
      pacing_(long_step_.medium(), std::move(gauges),
              std::min(time.courant() / kUsualCourant, 1.0)) {
  make_scratch();
}

// The last of several stages writes over the step's start, which is not its input.
void Step::make_scratch() {
  for (int n = 1; n < std::max<int>(static_cast<int>(stages_.size()), 2); ++n)
    stage_results_.emplace_back(parts_.flow.grid, n * kVariables);
}

Signals Step::signals() const {
  return {parts_.flow.grid, parts_.flow.laws, state_, interface_.occupancy(), parts_.solids};
}

StepLimit Step::limit() const {
  const StepRates& rates = control_.rates();
  if (1 / rates.splits > stable_dt())
    return find_fastest_cell(signals(), parts_.flow.scheme.limiting.weight_of_sum);
  for (const auto& source : parts_.sources) {
    if (parts_.flow.grid.ranks().max(source->step_rate()) == rates.splits)
      return {source->step_cause()};
  }
  return {StepCause::kBody};
}

void Step::take(double stop) {
  const FlushDenormals flush;
  if (allows_long_steps_ && pacing_.is_long() && take_long(stop)) return;
  const double time = parts_.clock.time;
  if (was_long()) {
    long_step_.rest();
    make_scratch();
  }
  const double allowed = parts_.boundaries.resolving_step(time, control_.next_dt(time, stop));
  const bool is_forced = !allows_long_steps_ || longest_split() < kLeastGain * usual_dt();
  pacing_.count_explicit_step(is_forced);
  const bool is_trial = !is_forced && pacing_.is_trial_due() &&
                        pacing_.longest_step(time, usual_dt()) >= kLeastGain * usual_dt();
  if (is_trial) pacing_.note_pressures();
  complete(advance_flow(allowed), stop);
  if (is_trial) pacing_.judge_explicit_step(parts_.clock.last_dt, *interface_.moving_faces());
}

// Returns false if none has stood.
bool Step::take_long(double stop) {
  for (int tries = 0; pacing_.is_long() && tries < kMostTries; ++tries) {
    const double longest =
        std::min(longest_split(), pacing_.longest_step(parts_.clock.time, usual_dt()));
    const double least = kLeastGain * usual_dt();
    if (longest < least) break;
    const double dt = landing(longest, stop);
    if (dt < least / 2) break;
    stage_results_.clear();
    if (tries == 0) apply_instant_sources(dt);
    lead(dt);
    bool stands = false;
    timed(effort_.flux_seconds, [&] { stands = long_step_.try_step(parts_.clock, dt, pacing_); });
    effort_.substeps = long_step_.substeps();
    effort_.substep_seconds = long_step_.substep_seconds();
    if (stands) {
      ++effort_.long_steps;
      effort_.long_time += dt;
      sweep_.forget_still_cells();
      complete(dt, stop);
      if (parts_.clock.time == stop) long_step_.make_room();
      return true;
    }
    retreat();
  }
  return false;
}

// The phases after the flow's.
void Step::complete(double dt, double stop) {
  Clock& clock = parts_.clock;
  const double rate = control_.rates().courant;
  timed(effort_.interface_seconds, [&] { interface_.move(dt, parts_.boundaries); });
  apply_sources(
      dt,
      [&](const Source& source) {
        return source.changes_cells() && !(was_long() && source.is_instant());
      },
      thin_matter_.is_due(clock.steps, rate) && temper_thin_matter());
  clock = {dt == stop - clock.time ? stop : clock.time + dt, clock.steps + 1, dt};
  timed(effort_.interface_seconds, [&] { finish(dt); });
  timed(effort_.flux_seconds, [&] { prepare(); });
  // A wisp can leap within one step.
  if (control_.rates().courant <= kNotableRise * rate || !temper_thin_matter()) return;
  timed(effort_.interface_seconds, [&] {
    interface_.admit({});
    rebuild_lists();
  });
  timed(effort_.flux_seconds, [&] { prepare(); });
}

// The paper's method has floors of its own.
bool Step::temper_thin_matter() {
  if (was_long() || interface_.occupancy().mixed == nullptr) return false;
  bool has_acted = false;
  timed(effort_.interface_seconds,
        [&] { has_acted = thin_matter_.temper(control_.rates().courant); });
  if (has_acted) sweep_.forget_still_cells();
  return has_acted;
}

double Step::usual_dt() const { return kUsualCourant / control_.rates().courant; }

// What the sources and the bodies allow a long step. With nothing but void there is no such step.
double Step::longest_split() const {
  if (control_.rates().courant == 0) return 0;
  double longest = 1 / control_.rates().splits;
  for (const auto& source : parts_.sources)
    longest = std::min(longest, source->quiet_span(parts_.clock.time));
  return parts_.bodies != nullptr ? std::min(longest, parts_.bodies->longest_step(usual_dt()))
                                  : longest;
}

// A short step after a long one would show a ring of sound, so the last few share what is left.
double Step::landing(double longest, double stop) const {
  const double time = parts_.clock.time;
  const double steps = std::ceil((stop - time) / longest);
  const double dt = parts_.boundaries.resolving_step(
      time, steps <= kLandingSteps ? (stop - time) / steps : longest);
  return parts_.bodies != nullptr ? parts_.bodies->resolving_step(time, dt) : dt;
}

void Step::add_persistent(PersistentState& state) {
  if (allows_long_steps_) pacing_.add_persistent(state);
  if (interface_.occupancy().mixed != nullptr) thin_matter_.add_persistent(state);
}

// Returns the length of the step that has stood.
double Step::advance_flow(double dt) {
  const bool can_refuse = interface_.can_abandon_step() && !control_.is_fixed();
  for (int tries = 1;; ++tries) {
    parts_.boundaries.record(state_, dt);
    lead(dt);
    const double overshoot = try_stages(dt, can_refuse && tries < kMostTries);
    if (overshoot <= 1) return dt;
    parts_.boundaries.record(state_, -dt);
    interface_.abandon_step();
    retreat();
    dt *= kRetryMargin / overshoot;
  }
}

// What must know the length of the step before the flow takes it.
void Step::lead(double dt) {
  const double time = parts_.clock.time;
  if (parts_.bodies != nullptr && parts_.bodies->any_moves()) {
    timed(effort_.interface_seconds, [&] {
      parts_.bodies->begin_step(time, dt);
      interface_.regroup();
      survey_solids();
      parts_.boundaries.fill_ghosts(state_);
    });
  }
  if (parts_.solids != nullptr)
    timed(effort_.source_seconds, [&] { parts_.solids->begin_step(dt); });
  for (const auto& source : parts_.sources)
    timed(effort_.source_seconds, [&] { source->lead(dt); });
  ledger_before_ = parts_.flow.books.ledger;
  repairs_before_ = parts_.flow.books.repairs;
}

// Every cell keeps its materials through the stages. Returns more than 1 if the step is refused.
double Step::try_stages(double dt, bool may_refuse) {
  FlowState* input = &state_;
  auto scratch = stage_results_.begin();
  for (const StageWeights& weights : stages_) {
    FlowState& result = scratch == stage_results_.end() ? state_ : *scratch++;
    const double prediction =
        parts_.flow.scheme.limiting.kind == Limiter::kNone ? 0 : weights.prediction * dt;
    const Stage stage{state_,     *input,
                      result,     weights.base,
                      dt,         weights.quadrature,
                      prediction, &weights == &stages_.back()};
    timed(effort_.flux_seconds, [&] {
      const bool has_changed =
          weights.time > 0 && parts_.boundaries.prescribe(parts_.clock.time + weights.time * dt);
      if (has_changed || !stage.is_first()) parts_.boundaries.fill_ghosts(*input);
    });
    if (const double overshoot = try_stage(stage, weights.time * dt, may_refuse); overshoot > 1)
      return overshoot;
    timed(effort_.interface_seconds, [&] { interface_.finish_stage(stage); });
    input = &result;
  }
  if (input != &state_) {
    timed(effort_.flux_seconds,
          [&] { sweep_.copy_computed(interface_.map().runs, *input, state_); });
  }
  return 0;
}

// A stage that writes over the step's start is judged before its sweep. Any other is judged after
// it, so that the ranks meet only once.
double Step::try_stage(const Stage& stage, double elapsed, bool may_refuse) {
  const Books& books = parts_.flow.books;
  Verdict verdict;
  timed(effort_.interface_seconds,
        [&] { verdict.overshoot = interface_.solve_faces(stage, elapsed); });
  if (may_refuse && &stage.result == &stage.base) {
    if (const double overshoot = judge(verdict).overshoot; overshoot > 1) return overshoot;
    may_refuse = false;
  }
  timed(effort_.flux_seconds, [&] {
    verdict.needs_mending = sweep_.advance(stage, interface_.map(), books);
    verdict = judge(verdict);
    if (!verdict.needs_mending || (may_refuse && verdict.overshoot > 1)) return;
    sweep_.mend(stage, interface_.map(), books);
    verdict = judge(verdict);
  });
  return may_refuse ? verdict.overshoot : 0;
}

// A cell with no valid state counts as the least overshoot that there is.
Step::Verdict Step::judge(const Verdict& local) const {
  const bool has_failed = parts_.flow.books.repairs.failure && !repairs_before_.failure;
  std::array largest{std::max(local.overshoot, has_failed ? std::nextafter(1.0, 2.0) : 0),
                     local.needs_mending ? 1.0 : 0.0};
  parts_.flow.grid.ranks().max(largest);
  return {largest[0], largest[1] > 0};
}

// Undoes the stages and the lead, in the opposite order.
void Step::retreat() {
  ++effort_.refused_steps;
  parts_.flow.books.ledger = ledger_before_;
  parts_.flow.books.repairs = repairs_before_;
  sweep_.forget_still_cells();
  if (parts_.bodies != nullptr) parts_.bodies->abandon_step();
  parts_.boundaries.prescribe(parts_.clock.time);
  parts_.boundaries.fill_ghosts(state_);
}

void Step::apply_sources(double dt, const std::function<bool(const Source&)>& is_due,
                         bool has_changed) {
  if (!has_changed && parts_.solids == nullptr &&
      std::ranges::none_of(parts_.sources, [&](const auto& source) { return is_due(*source); }))
    return;
  timed(effort_.source_seconds, [&] {
    converted_.clear();
    if (parts_.solids != nullptr) parts_.solids->break_and_part(dt);
    for (const auto& source : parts_.sources) {
      if (is_due(*source)) source->apply({parts_.clock.time, dt, converted_});
    }
    interface_.admit(converted_);
  });
}

// A long step mixes so much that, at its end, they would leave spikes in the pressure.
void Step::apply_instant_sources(double dt) {
  if (std::ranges::none_of(parts_.sources, &Source::is_instant)) return;
  long_step_.note_calm_pressures();
  apply_sources(dt, &Source::is_instant);
  timed(effort_.interface_seconds, [&] { interface_.rebuild_lists(); });
  sweep_.forget_still_cells();
  timed(effort_.flux_seconds, [&] { prepare(); });
}

void Step::finish(double dt) {
  if (parts_.bodies != nullptr) parts_.bodies->finish_step(parts_.clock.time, dt);
  rebuild_lists();
  count_off_table(parts_.flow, interface_.occupancy());
  if (!parts_.sources.empty() || parts_.bodies != nullptr || parts_.solids != nullptr)
    sweep_.forget_still_cells();
}

void Step::rebuild_lists() {
  parts_.solids != nullptr ? survey_solids() : interface_.rebuild_lists();
}

// The zone takes in every cell that has strength.
void Step::survey_solids() {
  if (parts_.solids == nullptr) return;
  parts_.solids->survey();
  interface_.rebuild_lists();
}

void Step::prepare() {
  parts_.boundaries.prescribe(parts_.clock.time);
  sweep_.find_changes(changes_);
  parts_.boundaries.fill_ghosts(state_, changes_);
  StepRates rates{std::max({interface_.find_courant_rate(),
                            sweep_.largest_courant_rate(interface_.map().runs, state_),
                            parts_.boundaries.inflow_courant_rate()})};
  if (parts_.solids != nullptr) {
    rates.courant = std::max(
        rates.courant, parts_.solids->courant_rate(parts_.flow.scheme.limiting.weight_of_sum));
  }
  for (const auto& source : parts_.sources)
    rates.splits = std::max(rates.splits, source->step_rate());
  if (parts_.bodies != nullptr) rates.splits = std::max(rates.splits, parts_.bodies->step_rate());
  if (stages_.front().prediction > 0 && parts_.flow.grid.geometry() != Geometry::kCartesian)
    rates.center = rates.courant / kCourantAtCenter;
  control_.agree(rates, parts_.clock.time);
}

void Step::resume() {
  const FlushDenormals flush;
  parts_.boundaries.resume();
  sweep_.forget_still_cells();
  if (parts_.bodies != nullptr) parts_.bodies->resume();
  interface_.resume();
  survey_solids();
  parts_.boundaries.fill_ghosts(state_);
  for (const auto& source : parts_.sources) source->refresh(parts_.clock.time);
  prepare();
}

WorkTally::Verdict Step::weigh_work() const {
  const auto sources = static_cast<double>(parts_.sources.size());
  WorkTally tally(parts_.flow.grid, kStillCellWork + kSourceWork * sources);
  sweep_.add_work(interface_.map().runs, tally);
  interface_.add_work(tally);
  return tally.weigh();
}

template <class Work>
void Step::timed(double& total, Work&& work) {
  const auto counted_elsewhere = [&] {
    return parts_.flow.grid.traffic().seconds + interface_.riemann_seconds() +
           long_step_.substep_seconds();
  };
  total += counted_elsewhere();
  {
    const Stopwatch stopwatch(total);
    work();
  }
  total -= counted_elsewhere();
}

}  // namespace starstate
