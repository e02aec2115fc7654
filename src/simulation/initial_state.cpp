#include "simulation/initial_state.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "interface/level_set/painter.hpp"
#include "starstate/errors.hpp"

namespace starstate {
namespace {

// The reader has checked the deck's own numbers, but not what gravity makes of them.
void check_hydrostatic_pressures(const Problem& problem, const FlowState& state,
                                 const LevelSet& level_set) {
  const auto varies = [](const Region& region) { return region.hydrostatic.has_value(); };
  if (std::ranges::none_of(problem.initial.regions, varies) || !problem.initial.snapshot.empty())
    return;
  const Grid& grid = level_set.grid;
  grid.ranks().together([&] {
    grid.for_each(grid.owned(), [&](const Cell& cell, Index index) {
      const Material& material = problem.materials[level_set.material[index]];
      if (const auto error =
              domain_error(material.eos, state.density[index], state.pressure[index])) {
        const Vec3 at = grid.center(cell);
        throw InputError(
            fmt::format("initial[{}].hydrostatic: the state of {} at ({:g}) is impossible: {}",
                        region_at(problem.initial.regions, at), material.name,
                        fmt::join(at.begin(), at.begin() + grid.dimension(), ", "), *error));
      }
    });
  });
}

// Each seeded material's highest density and pressure: unlike a mean, the same on any rank count.
void add_seeded_states(const FlowState& state, const LevelSet& level_set, int materials,
                       std::vector<TypicalState>& typical) {
  std::vector<double> density(materials, 0);
  std::vector<double> pressure(materials, -kInfinity);
  level_set.grid.for_each(level_set.grid.owned(), [&](const Cell&, Index index) {
    const int material = level_set.material[index];
    density[material] = std::max(density[material], state.density[index]);
    pressure[material] = std::max(pressure[material], state.pressure[index]);
  });
  level_set.grid.ranks().max(density);
  level_set.grid.ranks().max(pressure);
  for (int m = 0; m < materials; ++m) {
    if (density[m] > 0) typical.push_back({m, {density[m], {}, pressure[m]}});
  }
}

std::vector<TypicalState> states_in_deck(const Problem& problem) {
  std::vector<TypicalState> typical;
  for (const Region& region : problem.initial.regions) {
    if (region.shape || problem.initial.has_background_state)
      typical.push_back({region.material, region.state});
  }
  for (const auto& pair : problem.boundaries.sides) {
    for (const BoundarySide& side : pair) {
      if (side.type == BoundaryType::kInflow) typical.push_back({side.material, side.state});
    }
  }
  return typical;
}

}  // namespace

InitialSurvey paint_initial_state(const Problem& problem, const Seed& seed, FlowState& state,
                                  LevelSet& level_set) {
  InitialSurvey survey;
  survey.empty_regions =
      Painter(problem.initial, seed, problem.sources.gravity).paint(state, level_set);
  check_hydrostatic_pressures(problem, state, level_set);
  std::vector<TypicalState> typical = states_in_deck(problem);
  if (seed)
    add_seeded_states(state, level_set, static_cast<int>(problem.materials.size()), typical);
  survey.closures = make_closures(problem.materials, typical);
  return survey;
}

}  // namespace starstate
