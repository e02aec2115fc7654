#include "simulation/time_loop.hpp"

#include "interface/conservative/method.hpp"
#include "interface/level_set/tracker.hpp"
#include "simulation/fields.hpp"
#include "simulation/wave_source.hpp"
#include "sources/sources.hpp"
#include "step/thresholds.hpp"

namespace starstate {
namespace {

Discretisation discretisation_of(const Problem& problem) {
  const TimeOptions& time = problem.time;
  Limiting limiting{problem.scheme.limiter, 1};
  if (!time.step) limiting = {problem.scheme.limiter, time.courant(), time.courant() / time.cfl};
  if (problem.scheme.integrator == Integrator::kHancock) limiting.kappa = kPredictedKappa;
  return {problem.scheme.flux, limiting};
}

std::vector<long_step::Gauge> gauges_of(const Problem& problem) {
  std::vector<long_step::Gauge> gauges;
  for (const Probe& probe : problem.output.probes) gauges.push_back({probe.name, probe.position});
  return gauges;
}

// A liquid's or a solid's coefficients are not those of its vapour.
SourceOptions source_options(const Problem& problem, const MaterialLaws& laws) {
  SourceOptions options = problem.sources;
  if (problem.scheme.interface == InterfaceScheme::kLevelSet) return options;
  for (std::size_t m = 0; m < options.transport.size(); ++m) {
    options.transport[m].thin_density =
        std::max(kThinMatter * laws[m].typical_density, laws[m].bounds.vapor_density);
  }
  return options;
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
      jumps(problem.sources.tensions.empty() ? nullptr : std::make_unique<SurfaceJumps>(grid)),
      interface(make_interface()),
      solids(make_solids()),
      empty_regions(interface->paint(initial)),
      boundaries({grid, laws, interface->occupancy().content, problem.sources.gravity,
                  find_wave_source(problem).point},
                 problem.boundaries, state,
                 std::bind_front(&InterfaceMethod::content_on_side, interface.get())),
      step({context(), clock, *interface, boundaries, bodies.get(), solids.get(), sources},
           problem.time, problem.scheme.integrator, gauges_of(problem)) {
  sources = make_sources(source_options(problem, laws),
                         {problem.boundaries, initial, laws, jumps.get()}, fluid());
  if (bodies) {
    interface->regroup();
    if (!bodies->any_moves()) bodies->walls().keep_shares();
  }
  step.resume();
  if (!bodies) return;
  // The first loads on the bodies are those of a stage that takes no time.
  if (solids) solids->begin_step(0);
  interface->solve_faces({state, state, state, 0, 0, 0}, 0);
  bodies->finish_step(0, 0);
}

std::unique_ptr<Bodies> TimeLoop::make_bodies() {
  if (problem.bodies.empty()) return nullptr;
  initial.cover_with(solids_of(problem.bodies, grid));
  return std::make_unique<Bodies>(
      BodyContext{grid, problem.bodies, problem.boundaries, problem.sources.gravity});
}

std::unique_ptr<Solids> TimeLoop::make_solids() {
  if (problem.solids.empty()) return nullptr;
  return std::make_unique<Solids>(solids::SolidContext{problem.solids, problem.contacts, laws,
                                                       problem.boundaries, problem.sources.gravity},
                                  fluid());
}

Fluid TimeLoop::fluid() {
  return {interface->occupancy(), grid, materials, state, carried, ledger};
}

InterfaceContext TimeLoop::context() {
  return {grid,
          problem.materials,
          laws,
          problem.boundaries,
          discretisation_of(problem),
          problem.sources.gravity,
          problem.riemann,
          state,
          carried,
          {repairs, ledger},
          bodies ? &bodies->walls() : nullptr,
          jumps.get()};
}

std::unique_ptr<InterfaceMethod> TimeLoop::make_interface() {
  if (problem.scheme.interface == InterfaceScheme::kLevelSet)
    return std::make_unique<Tracker>(context());
  return conservative::make_method(context(), clock.steps);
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

}  // namespace starstate
