#include "interface/regions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "starstate/eos/model.hpp"
#include "starstate/errors.hpp"

namespace starstate {
namespace {

std::vector<Solid> joined(std::vector<Solid> first, const std::vector<Solid>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Domain domain_of(const Grid& grid) {
  Domain domain{{}, grid.dimension()};
  for (int a = 0; a < grid.dimension(); ++a) {
    domain.box.lower[a] = grid.axis(a).global_faces.front();
    domain.box.upper[a] = grid.axis(a).global_faces.back();
    domain.periodic[a] = grid.axis(a).periodic;
  }
  return domain;
}

}  // namespace

// A shape that spans a whole period is meant to go on for ever, and is left as it is.
Solid wrapped(const Shape& shape, const Extent& domain, const std::array<bool, 3>& periodic) {
  Solid solid{shape};
  const Extent bounds = bounds_of(as_drawn(shape));
  for (int a = 0; a < 3; ++a) {
    const bool crosses = (bounds.lower[a] < domain.lower[a]) != (bounds.upper[a] > domain.upper[a]);
    const bool touches = bounds.upper[a] > domain.lower[a] && bounds.lower[a] < domain.upper[a];
    const double period = domain.widths()[a];
    if (!periodic[a] || !crosses || !touches || bounds.widths()[a] >= period) continue;
    solid.period[a] = period;
    solid.home[a] = bounds.center()[a];
  }
  return solid;
}

Domain domain_of(const MeshOptions& mesh, const std::array<bool, 3>& periodic) {
  Domain domain{{}, static_cast<int>(mesh.axes.size())};
  for (int a = 0; a < domain.dimension; ++a) {
    domain.box.lower[a] = mesh.axes[a].range[0];
    domain.box.upper[a] = mesh.axes[a].range[1];
    domain.periodic[a] = periodic[a];
  }
  return domain;
}

SolidIndex index_of(const std::vector<Region>& regions, const Domain& domain) {
  std::vector<Solid> solids;
  for (const Region& region : regions) {
    if (region.shape) solids.push_back(wrapped(*region.shape, domain.box, domain.periodic));
  }
  return {std::move(solids), domain.dimension};
}

InitialState::InitialState(const InitialOptions& options, Seeding seeding, const Grid& grid,
                           const Vec3& gravity)
    : options_(options),
      seeding_(std::move(seeding)),
      gravity_(gravity),
      solids_(index_of(options.regions, domain_of(grid))) {}

SeedSample InitialState::sample(int region, const Vec3& point) const {
  if (region == 0 && seeding_.at_point) {
    if (const std::optional<SeedSample> earlier = seeding_.at_point(point)) return *earlier;
    if (!options_.has_background_state) {
      throw InputError(
          fmt::format("initial: the snapshot does not reach the cell at ({:g}, {:g}, {:g}); give "
                      "the first region a material and a state for the rest of the mesh",
                      point[0], point[1], point[2]));
    }
  }
  return {options_.regions[region].material, state_of(region, point), kInfinity};
}

Primitive InitialState::state_of(int region, const Vec3& point) const {
  Primitive state = burnt_state_of(region, point);
  if (!options_.regions[region].is_unlit) return state;
  // Products have no state of zero pressure, so in a void they keep this part of theirs.
  constexpr double kUnlitInVoid = 1e-12;
  state.pressure = std::max(pressure_around(region, point), kUnlitInVoid * state.pressure);
  return state;
}

// That of the inert region which it was painted over, or else of the first inert one.
double InitialState::pressure_around(int region, const Vec3& point) const {
  const std::vector<Region>& all = options_.regions;
  int under = region;
  while (under > 0 && all[under].is_unlit) under = solids_.last_holding(point, under - 1);
  while (under < std::ssize(all) && all[under].is_unlit) ++under;
  return under < std::ssize(all) ? burnt_state_of(under, point).pressure : 0;
}

Primitive InitialState::burnt_state_of(int region, const Vec3& point) const {
  const Region& painted = options_.regions[region];
  Primitive state = painted.varying ? painted.varying->checked_at(point, 0) : painted.state;
  if (painted.hydrostatic)
    state.pressure += state.density * dot(gravity_, point - *painted.hydrostatic);
  return state;
}

RegionShares::RegionShares(const InitialState& initial, const Grid& grid)
    : regions_(static_cast<int>(initial.regions().size())),
      without_bodies_(initial.solids(), space_of(grid)),
      with_bodies_(joined(initial.solids(), initial.bodies()), space_of(grid)) {}

std::span<const Portion> RegionShares::of(const Extent& box) {
  const std::span<const Portion> all = with_bodies_.of(box);
  if (all.back().solid < regions_) return all;
  if (all.front().solid >= regions_) return without_bodies_.of(box);
  portions_.clear();
  double open = 0;
  for (const Portion& portion : all) {
    if (portion.solid >= regions_) continue;
    portions_.push_back(portion);
    open += portion.fraction;
  }
  for (Portion& portion : portions_) portion.fraction /= open;
  // The state of a cut cell is that at its centre, if its region reaches there.
  if (portions_.size() == 1) {
    const std::span<const Portion> whole = without_bodies_.of(box);
    if (whole.size() == 1) return whole;
  }
  return portions_;
}

Extent extent_of(const Grid& grid, const Cell& cell) {
  Extent box;
  for (int a = 0; a < grid.dimension(); ++a) {
    const Axis& axis = grid.axis(a);
    const int count = axis.global_cells();
    const int global = ((axis.first + cell[a]) % count + count) % count;
    box.lower[a] = axis.global_faces[global];
    box.upper[a] = axis.global_faces[global + 1];
  }
  return box;
}

Extent film_on_side(const Grid& grid, const Cell& cell, int axis, int end) {
  constexpr double kFilm = 1e-5;  // Its thickness and its depth, in cells.
  Extent film = extent_of(grid, cell);
  const double thickness = kFilm * film.widths()[axis];
  film.lower[axis] = end == 0 ? film.lower[axis] + thickness : film.upper[axis] - 2 * thickness;
  film.upper[axis] = film.lower[axis] + thickness;
  return film;
}

std::vector<int> empty_regions(const Communicator& ranks, std::vector<std::int64_t> cells_taken) {
  ranks.sum(cells_taken);
  std::vector<int> empty;
  for (int region = 0; region < std::ssize(cells_taken); ++region) {
    if (cells_taken[region] == 0) empty.push_back(region);
  }
  return empty;
}

}  // namespace starstate
