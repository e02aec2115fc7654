#include "interface/level_set/level_set.hpp"

#include <algorithm>

#include "interface/level_set/inflow.hpp"
#include "interface/level_set/thresholds.hpp"

namespace starstate {

std::optional<Wall> LevelSet::wall_of(Index cell, int axis, int outward) const {
  const Index across = cell + outward * grid.stride(axis);
  const Crowding own = crowding(cell, across);
  const Crowding other = crowding(across, cell);
  if (own == kClear || (own == kPinched && other == kPinched)) return std::nullopt;
  const Vec3 slope = other == kClear ? slope_within(across) : slope_at_face(cell, axis, outward);
  const double length = norm(slope);
  if (outward * slope[axis] <= kLeastFacing * length) return std::nullopt;
  const Vec3 normal = 1 / length * slope;
  const double left_over = outward * normal[axis] - distance[across];
  if (own == kPinched || other == kClear) return Wall{normal, left_over};
  return Wall{normal, std::min(distance[cell], left_over)};
}

// At a bend, a pinched cell's distance would spoil the normal of the face.
Crowding LevelSet::crowding(Index cell, Index across) const {
  if (crowded[cell] != kBesideRidge) return Crowding{crowded[cell]};
  return crowded[across] != kPinched || is_flat_between(cell, across) ? kShallow : kClear;
}

// Whether the faces around the one between two cells part the same materials.
bool LevelSet::is_flat_between(Index cell, Index across) const {
  for (int a = 0; a < grid.dimension(); ++a) {
    if (grid.stride(a) == std::abs(across - cell)) continue;
    for (const Index aside : {-grid.stride(a), grid.stride(a)}) {
      if (material[cell + aside] != material[cell] || material[across + aside] != material[across])
        return false;
    }
  }
  return true;
}

// From the cell's own material alone.
Vec3 LevelSet::slope_within(Index cell) const {
  const auto or_own = [&](Index next) { return material[next] == material[cell] ? next : cell; };
  Vec3 slope;
  for (int a = 0; a < grid.dimension(); ++a) {
    const Index below = or_own(cell - grid.stride(a));
    const Index above = or_own(cell + grid.stride(a));
    slope[a] = (distance[above] - distance[below]) * (below == cell || above == cell ? 1 : 0.5);
  }
  return slope;
}

Vec3 LevelSet::slope_at_face(Index cell, int axis, int outward) const {
  const Index across = cell + outward * grid.stride(axis);
  Vec3 slope;
  for (int a = 0; a < grid.dimension(); ++a) {
    const auto rise = [&](Index at) {
      return depth(material[at], at + grid.stride(a)) - depth(material[at], at - grid.stride(a));
    };
    slope[a] = a == axis ? outward * (distance[cell] + distance[across])
                         : 0.25 * (rise(across) - rise(cell));
  }
  return slope;
}

std::array<double, 2> LevelSet::distances_across(Index upper, int axis) const {
  const auto to_wall = [&](Index cell, int outward) {
    const std::optional<Wall> wall = wall_of(cell, axis, outward);
    return wall ? std::max(distance[cell], wall->distance) : distance[cell];
  };
  return {to_wall(upper - grid.stride(axis), 1), to_wall(upper, -1)};
}

Vec3 LevelSet::gradient(Index cell) const {
  const int own = material[cell];
  Vec3 result;
  for (int a = 0; a < grid.dimension(); ++a) {
    const Index below = cell - grid.stride(a);
    const Index above = cell + grid.stride(a);
    const bool crossed_below = material[below] != own;
    const bool crossed_above = material[above] != own;
    const double rise_below =
        crossed_below ? slope_across(cell, a) : distance[cell] - distance[below];
    const double rise_above =
        crossed_above ? -slope_across(above, a) : distance[above] - distance[cell];
    if (crossed_below && crossed_above) {
      result[a] = rise_below >= -rise_above ? rise_below : rise_above;
    } else if (crossed_below || crossed_above) {
      result[a] = crossed_below ? rise_below : rise_above;
    } else {
      result[a] = 0.5 * (rise_below + rise_above);
    }
  }
  return result;
}

double LevelSet::signed_distance(int of, Index cell) const {
  if (material[cell] == of) return -physical_distance(cell, distance[cell]);
  return physical_distance(cell,
                           distance[cell] < kFar && is_near(of, cell) ? distance[cell] : kFar);
}

// Whether the interface that the cell's distance measures to may be one of the other material's.
bool LevelSet::is_near(int other, Index cell) const {
  if (material_count_ == 2) return true;
  const int reach = static_cast<int>(distance[cell] + kDistanceError) + 1;
  return is_within(std::min(reach, kGhosts), grid.cell_at(cell), other);
}

bool LevelSet::is_within(int reach, const Cell& place, int of) const {
  bool found = false;
  grid.for_each(grid.around(place, reach),
                [&](const Cell&, Index index) { found = found || material[index] == of; });
  return found;
}

double LevelSet::physical_distance(Index cell, double cells) const {
  const Cell place = grid.cell_at(cell);
  const Vec3 per_cell = gradient(cell);
  Vec3 per_length;
  double narrowest = kInfinity;
  for (int a = 0; a < grid.dimension(); ++a) {
    per_length[a] = per_cell[a] * grid.axis(a).inverse_width[place[a]];
    narrowest = std::min(narrowest, grid.axis(a).width[place[a]]);
  }
  return cells *
         (cells < kFar && norm(per_length) > 0 ? norm(per_cell) / norm(per_length) : narrowest);
}

void LevelSet::fill_ghosts() {
  grid.exchange({&distance}, {&material});
  sides_.in_filling_order(
      [&](int n, Layers layers) { sides_.all()[n].repeat_material(grid, material, layers); });
  fill_distance_beyond_sides();
}

void LevelSet::fill_distance_ghosts() {
  grid.exchange({&distance});
  fill_distance_beyond_sides();
}

void LevelSet::fill_distance_beyond_sides() {
  sides_.in_filling_order([&](int n, Layers layers) {
    const DomainSide& side = sides_.all()[n];
    if (side.options->type == BoundaryType::kInflow) {
      for (int layer = layers.first; layer <= layers.last; ++layer)
        continue_inflow(side, layer, *this);
    } else {
      side.repeat(grid, distance, layers);
    }
  });
}

}  // namespace starstate
