#include "simulation/initial_state.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "grid/exact_sums.hpp"
#include "starstate/errors.hpp"

namespace starstate {
namespace {

// The reader has checked the deck's own numbers, but not what gravity makes of them.
void check_hydrostatic_pressures(const Problem& problem, const InitialState& initial,
                                 const Grid& grid) {
  const auto varies = [](const Region& region) { return region.hydrostatic.has_value(); };
  if (std::ranges::none_of(problem.initial.regions, varies) || !problem.initial.snapshot.empty())
    return;
  grid.ranks().together([&] {
    grid.for_each(grid.owned(), [&](const Cell& cell, Index) {
      const Vec3 at = grid.center(cell);
      const SeedSample sample = initial.sample(at);
      const Material& material = problem.materials[sample.material];
      if (material.is_void) return;
      if (const auto error =
              domain_error(material.eos, sample.state.density, sample.state.pressure)) {
        throw InputError(
            fmt::format("initial[{}].hydrostatic: the state of {} at ({:g}) is impossible: {}",
                        initial.region_at(at), material.name,
                        fmt::join(at.begin(), at.begin() + grid.dimension(), ", "), *error));
      }
    });
  });
}

// For a snapshot that does not record its scales. A gas takes its highest density and pressure, and
// anything else their means by mass, which neither a shock nor a cavity moves far.
std::vector<TypicalState> states_in_seed(const InitialState& initial, const Grid& grid,
                                         const Materials& materials) {
  std::vector<double> density(materials.size(), 0);
  std::vector<double> pressure(materials.size(), -kInfinity);
  ExactSums sums(3 * materials.size());
  grid.ranks().together([&] {
    grid.for_each(grid.owned(), [&](const Cell& cell, Index) {
      const SeedSample sample = initial.sample(grid.center(cell));
      const std::size_t m = sample.material;
      density[m] = std::max(density[m], sample.state.density);
      pressure[m] = std::max(pressure[m], sample.state.pressure);
      if (!materials[m].is_condensed()) return;
      const double mass = sample.state.density * grid.volume(cell);
      sums.add(3 * m, mass);
      sums.add(3 * m + 1, mass * sample.state.density);
      sums.add(3 * m + 2, mass * sample.state.pressure);
    });
  });
  grid.ranks().max(density);
  grid.ranks().max(pressure);
  const std::vector<double> totals = sums.totals(grid.ranks());
  std::vector<TypicalState> typical;
  for (std::size_t m = 0; m < materials.size(); ++m) {
    if (density[m] == 0) continue;
    const double* own = &totals[3 * m];
    typical.push_back({static_cast<int>(m), own[0] > 0
                                                ? Primitive{own[1] / own[0], {}, own[2] / own[0]}
                                                : Primitive{density[m], {}, pressure[m]}});
  }
  return typical;
}

std::vector<TypicalState> states_in_deck(const Problem& problem) {
  std::vector<TypicalState> typical;
  const auto add = [&](const auto& given) {
    typical.push_back({given.material, given.state});
    if (!given.varying) return;
    for (const Primitive& least : given.varying->least) typical.push_back({given.material, least});
  };
  for (const Region& region : problem.initial.regions) {
    if (region.shape || problem.initial.has_background_state) add(region);
  }
  for (const auto& pair : problem.boundaries.sides) {
    for (const BoundarySide& side : pair) {
      if (side.type == BoundaryType::kInflow) add(side);
    }
  }
  return typical;
}

}  // namespace

MaterialLaws survey_laws(const Problem& problem, const InitialState& initial, const Grid& grid) {
  check_hydrostatic_pressures(problem, initial, grid);
  std::vector<MaterialScales> in_run = initial.seeding().scales;
  const auto add = [&](const std::vector<TypicalState>& states) {
    for (const TypicalState& typical : states)
      in_run.push_back(scales_of(typical, problem.materials));
  };
  if (initial.seeding().at_point && in_run.empty())
    add(states_in_seed(initial, grid, problem.materials));
  add(states_in_deck(problem));
  const bool has_level_set = problem.scheme.interface == InterfaceScheme::kLevelSet;
  MaterialLaws laws =
      make_laws(problem.materials, in_run, has_level_set ? Floors::kOnState : Floors::kOnPressure);
  for (const SolidOptions& solid : problem.solids) {
    double& least = laws[solid.material].bounds.min_pressure;
    least = std::max(least, -solid.spall_stress);
  }
  return laws;
}

}  // namespace starstate
