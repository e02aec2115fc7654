#include "simulation/time_loop.hpp"

#include "flow/denormals.hpp"
#include "grid/stopwatch.hpp"
#include "interface/conservative/method.hpp"
#include "interface/level_set/tracker.hpp"
#include "simulation/fields.hpp"
#include "simulation/wave_source.hpp"
#include "solids/solids.hpp"
#include "sources/sources.hpp"

namespace starstate {
namespace {

Discretisation discretisation_of(const Problem& problem) {
  const TimeOptions& time = problem.time;
  if (time.step) return {problem.scheme.flux, {problem.scheme.limiter, 1}};
  return {problem.scheme.flux, {problem.scheme.limiter, time.courant(), time.courant() / time.cfl}};
}

}  // namespace

TimeLoop::TimeLoop(const Problem& posed, const Grid& mesh, const Seeding& seeding)
    : problem(posed),
      grid(mesh),
      ledger(problem.materials.size()),
      registry(registered_fields(problem)),
      initial(problem.initial, seeding, grid, problem.sources.gravity),
      laws(survey_laws(problem, initial, grid)),
      materials(with_laws(problem.materials, laws)),
      state(grid),
      carried(make_carried(registry, grid)),
      bodies(make_bodies()),
      interface(make_interface()),
      empty_regions(interface->paint(initial)),
      boundaries({grid, laws, interface->occupancy().content, problem.sources.gravity,
                  find_wave_source(problem).point},
                 problem.boundaries, state,
                 std::bind_front(&InterfaceMethod::content_on_side, interface.get())),
      sweep_(grid, laws, discretisation_of(problem), problem.boundaries, problem.sources.gravity),
      control_({problem, laws, state, grid, interface->occupancy().material, repairs}) {
  for (int n = 1; n < std::ssize(stages_of(problem.scheme.integrator)); ++n)
    stage_results_.emplace_back(grid, n * kVariables);
  const Fluid fluid{interface->occupancy(), grid, materials, state, carried, ledger};
  sources = make_sources(problem.sources, problem.boundaries, initial, fluid);
  if (!problem.solids.empty())
    sources.insert(sources.begin(), make_solids({problem.solids, laws, problem.boundaries}, fluid));
  if (bodies) {
    interface->regroup();
    if (!bodies->any_moves()) bodies->walls().keep_shares();
  }
  resume();
  if (bodies) bodies->finish_step(0, 0);
}

std::unique_ptr<Bodies> TimeLoop::make_bodies() {
  if (problem.bodies.empty()) return nullptr;
  initial.cover_with(solids_of(problem.bodies, grid));
  return std::make_unique<Bodies>(
      BodyContext{grid, problem.bodies, problem.boundaries, problem.sources.gravity});
}

std::unique_ptr<InterfaceMethod> TimeLoop::make_interface() {
  const InterfaceContext context{grid,
                                 problem.materials,
                                 laws,
                                 problem.boundaries,
                                 discretisation_of(problem),
                                 problem.sources.gravity,
                                 problem.riemann,
                                 state,
                                 carried,
                                 {repairs, ledger},
                                 bodies ? &bodies->walls() : nullptr};
  if (problem.scheme.interface == InterfaceScheme::kLevelSet)
    return std::make_unique<Tracker>(context);
  return conservative::make_method(context, steps);
}

void TimeLoop::step(double stop) {
  const FlushDenormals flush;
  const double dt = boundaries.resolving_step(time, control_.next_dt(time, stop));
  boundaries.record(state, dt);
  lead_flow(dt);
  advance_flow(dt);
  timed(seconds.interface, [&] { interface->move(dt, boundaries); });
  timed(seconds.sources, [&] { apply_sources(dt); });
  time = dt == stop - time ? stop : time + dt;
  last_dt = dt;
  steps += 1;
  timed(seconds.interface, [&] {
    if (bodies) bodies->finish_step(time, dt);
    interface->settle();
  });
  if (!sources.empty() || bodies) sweep_.forget_still_cells();
  timed(seconds.flux, [&] { prepare_next_step(); });
}

// What must know the length of the step before the flow takes it. If any of that changes the state,
// the first stage's interface fluxes are computed again.
void TimeLoop::lead_flow(double dt) {
  bool has_changed = bodies && bodies->any_moves();
  if (has_changed) {
    timed(seconds.interface, [&] {
      bodies->begin_step(time, dt);
      interface->regroup();
      boundaries.fill_ghosts(state);
    });
  }
  timed(seconds.sources, [&] {
    converted_.clear();
    for (const auto& source : sources) {
      if (!source->lead({time, dt, converted_})) continue;
      interface->admit(converted_);
      interface->settle();
      boundaries.fill_ghosts(state);
      has_changed = true;
    }
  });
  if (has_changed) timed(seconds.flux, [&] { interface->compute_fluxes(state, 0); });
}

// Every cell keeps its materials through the stages. The last one writes over the step's start.
void TimeLoop::advance_flow(double dt) {
  FlowState* input = &state;
  auto scratch = stage_results_.begin();
  for (const StageWeights& weights : stages_of(problem.scheme.integrator)) {
    FlowState& result = scratch == stage_results_.end() ? state : *scratch++;
    const Stage stage{state, *input, result, weights.base, dt, weights.quadrature};
    timed(seconds.flux, [&] {
      if (input != &state) {
        boundaries.prescribe(time + weights.time * dt);
        boundaries.fill_ghosts(*input);
        interface->compute_fluxes(*input, weights.time * dt);
      }
      sweep_.advance(stage, interface->map(), {repairs, ledger});
    });
    timed(seconds.interface, [&] { interface->finish_stage(stage); });
    input = &result;
  }
}

void TimeLoop::apply_sources(double dt) {
  if (sources.empty()) return;
  converted_.clear();
  for (const auto& source : sources) source->apply({time, dt, converted_});
  interface->admit(converted_);
}

// The star states count towards the step: at a fresh discontinuity they are the fastest signals.
void TimeLoop::prepare_next_step() {
  boundaries.prescribe(time);
  boundaries.fill_ghosts(state);
  interface->compute_fluxes(state, 0);
  StepRates rates{std::max({sweep_.largest_courant_rate(interface->map().runs, state),
                            interface->largest_courant_rate(), boundaries.inflow_courant_rate()})};
  for (const auto& source : sources) rates.sources = std::max(rates.sources, source->step_rate());
  if (bodies) rates.sources = std::max(rates.sources, bodies->step_rate());
  control_.agree(rates, time);
}

void TimeLoop::resume() {
  const FlushDenormals flush;
  boundaries.resume();
  sweep_.forget_still_cells();
  if (bodies) bodies->resume();
  interface->resume();
  boundaries.fill_ghosts(state);
  for (const auto& source : sources) source->refresh(time);
  prepare_next_step();
}

void TimeLoop::inherit(const Inheritance& earlier) {
  if (bodies) bodies->begin_again();
  initial.inherit(earlier);
  interface->paint(initial);
  initial.inherit({});
  if (bodies) {
    state.exchange(grid);
    interface->regroup();
    if (!bodies->any_moves()) bodies->walls().keep_shares();
  }
}

WorkTally::Verdict TimeLoop::weigh_work() const {
  WorkTally tally(grid, kStillCellWork + kSourceWork * static_cast<double>(sources.size()));
  sweep_.add_work(interface->map().runs, tally);
  interface->add_work(tally);
  return tally.weigh();
}

template <class Work>
void TimeLoop::timed(double& total, Work&& work) {
  const auto counted_elsewhere = [&] {
    return grid.traffic().seconds + interface->riemann_seconds();
  };
  total += counted_elsewhere();
  {
    const Stopwatch stopwatch(total);
    work();
  }
  total -= counted_elsewhere();
}

}  // namespace starstate
