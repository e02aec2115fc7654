#include "interface/level_set/takeover.hpp"

#include <algorithm>
#include <cmath>

#include "interface/level_set/thresholds.hpp"

namespace starstate {
namespace {

struct Newcomer {
  int material = 0;
  Primitive state;
};

// The star state across one face of a cell. Side 0 is below, as it is in a crossing's pairs.
Newcomer across(const CrossingState& crossing, int side) {
  return {crossing.problem.material[side], crossing.contact.star[side].state};
}

// How fast a wall comes in through one face of a cell. One that only grazes the face counts for
// little, or the material behind it would run along the steps of a staircase.
double approach(const CrossingState& crossing, int axis, int side) {
  const Vec3& normal = crossing.problem.normal;
  return (1 - 2 * side) * dot(crossing.contact.velocity, normal) * normal[axis];
}

struct NearestWalls {
  int material = 0;                  // Behind the nearest of all.
  double next_material = kInfinity;  // The distance to the nearest wall of any other.
};

// At the end of the step.
NearestWalls nearest_walls(const Grid& grid, const SurfaceCell& at,
                           const std::vector<CrossingState>& crossings, double dt) {
  NearestWalls walls;
  double least = kInfinity;
  at.for_each_crossing([&](int number, int axis, int side) {
    const CrossingState& crossing = crossings[number];
    const int material = crossing.problem.material[side];
    const double gap =
        crossing.distance[1 - side] -
        dt * approach(crossing, axis, side) * grid.axis(axis).inverse_width[at.cell[axis]];
    if (material != walls.material)
      walls.next_material = std::min(walls.next_material, std::max(gap, least));
    if (gap < least) walls.material = material;
    least = std::min(least, gap);
  });
  return walls;
}

// The mean of a material's star states around a cell, weighted by how fast each approaches.
Primitive upwind_state(const SurfaceCell& at, const std::vector<CrossingState>& crossings,
                       int material) {
  std::array<double, 6> inflow{};
  int fastest = -1;
  at.for_each_crossing([&](int number, int axis, int side) {
    const CrossingState& crossing = crossings[number];
    if (crossing.problem.material[side] != material) return;
    const int face = 2 * axis + side;
    inflow[face] = std::max(approach(crossing, axis, side), 0.0);
    if (fastest < 0 || inflow[face] > inflow[fastest]) fastest = face;
  });
  const Primitive first = across(crossings[at.crossing[fastest]], fastest % 2).state;
  if (inflow[fastest] == 0) return first;
  Primitive departure;
  double total = 0;
  at.for_each_crossing([&](int number, int axis, int side) {
    departure =
        departure + inflow[2 * axis + side] * (across(crossings[number], side).state - first);
    total += inflow[2 * axis + side];
  });
  return first + 1 / total * departure;
}

}  // namespace

// Gas in a closing gap heats without bound, and would take the time step with it.
std::optional<Takeover::Trapped> Takeover::trapped_along(
    const SurfaceCell& at, int axis, const std::vector<CrossingState>& crossings) const {
  if (at.crossing[2 * axis] == kNone || at.crossing[2 * axis + 1] == kNone) return std::nullopt;
  const CrossingState& below = crossings[at.crossing[2 * axis]];
  const CrossingState& above = crossings[at.crossing[2 * axis + 1]];
  const Primitive& gas = below.problem.state[1];
  if (gas.density >
      kDensestTrapped * std::min(below.problem.state[0].density, above.problem.state[1].density))
    return std::nullopt;

  const auto sound_speed = [&](const CrossingState& crossing, int side) {
    const Primitive& state = crossing.problem.state[side];
    return std::sqrt(laws_[crossing.problem.material[side]].bulk_modulus(state) / state.density);
  };
  const double closing = below.contact.velocity[axis] - above.contact.velocity[axis];
  if (closing <= kSlowestClosing * sound_speed(below, 1)) return std::nullopt;

  const double to_lower_wall = 0.5 * (1 - below.offset[1]);
  const double to_upper_wall = 0.5 * (1 + above.offset[0]);
  const double thickness = to_lower_wall + to_upper_wall;
  const bool overheated =
      sound_speed(below, 1) >
      kOverheatedSound * (closing + std::max(sound_speed(below, 0), sound_speed(above, 1)));
  if (thickness >= 1 && !overheated) return std::nullopt;

  // The lighter wall fills the gap: that adds the least mass, and leaves the other's surface
  // smooth.
  const int lighter = above.problem.state[1].density < below.problem.state[0].density ? 1 : 0;
  const Index other_face = at.index + (lighter == 0 ? level_set_.grid.stride(axis) : 0);
  const double to_other_wall = std::max(lighter == 0 ? to_upper_wall : to_lower_wall, 0.0);
  return Trapped{at.index, 2 * axis + lighter, std::max(thickness, 0.0),
                 to_other_wall * level_set_.slope_across(other_face, axis)};
}

void Takeover::find_trapped(const Band& band, const std::vector<CrossingState>& crossings) {
  trapped_.clear();
  for (const SurfaceCell& at : band.surface_cells()) {
    std::optional<Trapped> thinnest;
    for (int a = 0; a < level_set_.grid.dimension(); ++a) {
      const std::optional<Trapped> gap = trapped_along(at, a, crossings);
      if (gap && (!thinnest || gap->thickness < thinnest->thickness)) thinnest = gap;
    }
    if (thinnest) trapped_.push_back(*thinnest);
  }
}

void Takeover::apply(const Band& band, const std::vector<CrossingState>& crossings, double dt,
                     FlowState& state, RepairLog& repairs) {
  changes_.clear();
  swept_.clear();
  auto trapped = trapped_.begin();
  for (const SurfaceCell& at : band.surface_cells()) {
    double& distance = level_set_.distance[at.index];
    const auto content = [&] {
      return Content{at.cell, level_set_.material[at.index], state.at(at.index)};
    };
    Newcomer newcomer;
    if (trapped != trapped_.end() && trapped->cell == at.index) {
      newcomer = across(crossings[at.crossing[trapped->face]], trapped->face % 2);
      repairs.count_at(Repair::kTrappedGas, at.index);
      book(content(), trapped->thickness);
      distance = trapped->distance;
      ++trapped;
    } else if (distance < 0) {
      const NearestWalls walls = nearest_walls(level_set_.grid, at, crossings, dt);
      newcomer = {walls.material, upwind_state(at, crossings, walls.material)};
      // Where a film between two materials ends, so does the wall that has passed.
      if (walls.next_material < kInfinity) distance = std::max(walls.next_material, 0.0);
      swept_.push_back(content());
    } else {
      continue;
    }
    changes_.push_back({at.index, level_set_.material[at.index], newcomer.material});
    level_set_.material[at.index] = newcomer.material;
    distance = std::abs(distance);
    state.set(at.index, newcomer.state);
  }
  // Only surface cells have star states to take. Deeper ones wait until the interface reaches them.
  for (const BandCell& at : band.owned())
    level_set_.distance[at.index] = std::max(level_set_.distance[at.index], 0.0);
}

void Takeover::book_lost_fragments(RepairLog& repairs) {
  for (const Content& was : swept_) {
    if (level_set_.is_within(1, was.cell, was.material)) continue;
    repairs.count_at(Repair::kLostFragment, level_set_.grid.index(was.cell));
    book(was, kFragmentFill);
  }
}

void Takeover::book(const Content& content, double fraction) {
  const double volume = fraction * level_set_.grid.volume(content.cell);
  MaterialTotals& removed = removed_[content.material];
  removed.volume += volume;
  removed.mass += volume * content.state.density;
  removed.energy += volume * laws_[content.material].energy_density(content.state);
}

}  // namespace starstate
