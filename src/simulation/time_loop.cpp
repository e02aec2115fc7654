#include "simulation/time_loop.hpp"

#include "flow/denormals.hpp"
#include "flow/reductions.hpp"
#include "grid/stopwatch.hpp"
#include "interface/conservative/method.hpp"
#include "interface/level_set/tracker.hpp"
#include "simulation/wave_source.hpp"
#include "sources/sources.hpp"

namespace starstate {
namespace {

Discretisation discretisation_of(const Problem& problem) {
  return {problem.scheme.flux, {problem.scheme.limiter, problem.time.step ? 1 : problem.time.cfl}};
}

}  // namespace

TimeLoop::TimeLoop(const Problem& posed, const Grid& mesh, const Seeding& seeding)
    : problem(posed),
      grid(mesh),
      ledger(problem.materials.size()),
      initial(problem.initial, seeding, grid, problem.sources.gravity),
      closures(survey_closures(problem, initial, grid)),
      materials(as_closed(problem.materials, closures)),
      state(grid),
      interface(make_interface()),
      empty_regions(interface->paint(initial)),
      boundaries({grid, closures, interface->occupancy().content, problem.sources.gravity,
                  find_wave_source(problem).point},
                 problem.boundaries, state,
                 std::bind_front(&InterfaceMethod::content_on_side, interface.get())),
      sweep_(grid, closures, discretisation_of(problem), problem.boundaries,
             problem.sources.gravity),
      control_({problem, closures, state, grid, interface->occupancy().material, repairs}) {
  for (int n = 1; n < std::ssize(stages_of(problem.scheme.integrator)); ++n)
    stage_results_.emplace_back(grid, n * kVariables);
  const Fluid fluid{interface->occupancy(), grid, materials, state, carried, ledger};
  sources = make_sources(problem.sources, problem.boundaries, initial, fluid);
  resume();
}

std::unique_ptr<InterfaceMethod> TimeLoop::make_interface() {
  const InterfaceContext context{grid,
                                 problem.materials,
                                 closures,
                                 problem.boundaries,
                                 discretisation_of(problem),
                                 problem.sources.gravity,
                                 problem.riemann,
                                 state,
                                 carried,
                                 {repairs, ledger}};
  if (problem.scheme.interface == InterfaceScheme::kLevelSet)
    return std::make_unique<Tracker>(context);
  return conservative::make_method(context, steps);
}

void TimeLoop::step(double stop) {
  const FlushDenormals flush;
  const double dt = control_.next_dt(time, stop);
  boundaries.record(state, dt);
  advance_flow(dt);
  timed(seconds.interface, [&] { interface->move(dt, boundaries); });
  timed(seconds.sources, [&] { apply_sources(dt); });
  timed(seconds.interface, [&] { interface->settle(); });

  time = dt == stop - time ? stop : time + dt;
  last_dt = dt;
  steps += 1;
  timed(seconds.flux, [&] { prepare_next_step(); });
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
  boundaries.fill_ghosts(state);
  interface->compute_fluxes(state, 0);
  StepRates rates{std::max({largest_courant_rate(grid, closures, interface->map().runs, state),
                            interface->largest_courant_rate(), boundaries.inflow_courant_rate()})};
  for (const auto& source : sources) rates.sources = std::max(rates.sources, source->step_rate());
  control_.agree(rates, time);
}

void TimeLoop::resume() {
  const FlushDenormals flush;
  boundaries.resume();
  interface->resume();
  boundaries.fill_ghosts(state);
  for (const auto& source : sources) source->refresh(time);
  prepare_next_step();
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
