#include "simulation/time_loop.hpp"

#include "flow/denormals.hpp"
#include "flow/reductions.hpp"
#include "grid/stopwatch.hpp"
#include "simulation/wave_source.hpp"
#include "sources/sources.hpp"

namespace starstate {
namespace {

Discretisation discretisation_of(const Problem& problem) {
  return {problem.scheme.flux, {problem.scheme.limiter, problem.time.step ? 1 : problem.time.cfl}};
}

}  // namespace

TimeLoop::TimeLoop(const Problem& posed, const Grid& mesh, const Seed& seed)
    : problem(posed),
      grid(mesh),

      state(grid),
      level_set(grid, problem.boundaries, static_cast<int>(problem.materials.size())),
      survey(paint_initial_state(problem, seed, state, level_set)),
      materials(as_closed(problem.materials, survey.closures)),
      boundaries({grid, survey.closures, level_set.material, problem.sources.gravity,
                  find_wave_source(problem).point},
                 problem.boundaries, state),
      interface({problem.materials, survey.closures, discretisation_of(problem), problem.riemann,
                 level_set, repairs}),
      sweep_(grid, survey.closures, discretisation_of(problem), problem.sources.gravity),
      control_({problem, survey.closures, state, level_set, repairs}) {
  for (int n = 1; n < std::ssize(stages_of(problem.scheme.integrator)); ++n)
    stage_results_.emplace_back(grid, n * kVariables);
  interface.start();
  sources = make_sources(problem.sources, problem.boundaries,
                         {grid, materials, level_set.material, level_set.distance, state});
  resume();
}

void TimeLoop::step(double stop) {
  const FlushDenormals flush;
  const double dt = control_.next_dt(time, stop);
  boundaries.record(state, dt);
  timed(seconds.flux, [&] { advance_flow(dt); });
  timed(seconds.level_set, [&] { interface.move(dt, state); });
  timed(seconds.sources, [&] { apply_sources(dt); });
  timed(seconds.level_set, [&] { interface.settle(); });

  time = dt == stop - time ? stop : time + dt;
  last_dt = dt;
  steps += 1;
  timed(seconds.flux, [&] { prepare_next_step(); });
}

// Every cell keeps its material through the stages. The last one writes over the step's start.
void TimeLoop::advance_flow(double dt) {
  FlowState* input = &state;
  auto scratch = stage_results_.begin();
  for (const StageWeights& weights : stages_of(problem.scheme.integrator)) {
    if (input != &state) {
      boundaries.fill_ghosts(*input);
      interface.compute_fluxes(*input, weights.time * dt);
    }
    interface.record_stage(weights.quadrature);
    FlowState& result = scratch == stage_results_.end() ? state : *scratch++;
    sweep_.advance({state, *input, result, weights.base, dt}, interface.map(), repairs);
    input = &result;
  }
}

void TimeLoop::apply_sources(double dt) {
  converted_.clear();
  for (const auto& source : sources) {
    if (source->reads_ghosts()) boundaries.fill_ghosts(state);
    source->apply({time, dt, interface.swept(), converted_});
  }
  if (!problem.sources.phase_changes.empty()) interface.admit(converted_);
}

// The star states count towards the step: at a fresh discontinuity they are the fastest signals.
void TimeLoop::prepare_next_step() {
  boundaries.fill_ghosts(state);
  interface.compute_fluxes(state);
  StepRates rates{
      std::max({largest_courant_rate(grid, survey.closures, interface.map().runs, state),
                interface.largest_courant_rate(), boundaries.inflow_courant_rate()})};
  for (const auto& source : sources) rates.sources = std::max(rates.sources, source->step_rate());
  control_.agree(rates, time);
}

void TimeLoop::resume() {
  const FlushDenormals flush;
  boundaries.resume();
  interface.resume();
  boundaries.fill_ghosts(state);
  for (const auto& source : sources) source->refresh(time);
  prepare_next_step();
}

template <class Work>
void TimeLoop::timed(double& total, Work&& work) {
  const auto counted_elsewhere = [&] {
    return grid.traffic().seconds + interface.fiver().riemann_seconds();
  };
  total += counted_elsewhere();
  {
    const Stopwatch stopwatch(total);
    work();
  }
  total -= counted_elsewhere();
}

}  // namespace starstate
