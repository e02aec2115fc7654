#include "simulation/initial_state.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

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

// Each seeded material's highest density and pressure: unlike a mean, the same on any rank count.
void add_seeded_states(const InitialState& initial, const Grid& grid, int materials,
                       std::vector<TypicalState>& typical) {
  std::vector<double> density(materials, 0);
  std::vector<double> pressure(materials, -kInfinity);
  grid.ranks().together([&] {
    grid.for_each(grid.owned(), [&](const Cell& cell, Index) {
      const SeedSample sample = initial.sample(grid.center(cell));
      density[sample.material] = std::max(density[sample.material], sample.state.density);
      pressure[sample.material] = std::max(pressure[sample.material], sample.state.pressure);
    });
  });
  grid.ranks().max(density);
  grid.ranks().max(pressure);
  for (int m = 0; m < materials; ++m) {
    if (density[m] > 0) typical.push_back({m, {density[m], {}, pressure[m]}});
  }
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
  std::vector<TypicalState> typical = states_in_deck(problem);
  if (initial.seeding().at_point)
    add_seeded_states(initial, grid, static_cast<int>(problem.materials.size()), typical);
  const bool has_level_set = problem.scheme.interface == InterfaceScheme::kLevelSet;
  MaterialLaws laws =
      make_laws(problem.materials, typical, has_level_set ? Floors::kOnState : Floors::kOnPressure);
  for (const SolidOptions& solid : problem.solids) {
    double& least = laws[solid.material].bounds.min_pressure;
    least = std::max(least, -solid.spall_stress);
  }
  return laws;
}

}  // namespace starstate
