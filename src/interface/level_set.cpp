#include "interface/level_set.hpp"

#include <algorithm>

namespace starstate {

// A cell in a narrow gap holds its distance to the nearer wall only. The other wall's own slope
// then tells how far away that one is.
std::array<double, 2> LevelSet::distances_across(Index upper, int axis) const {
  const Index stride = grid.stride(axis);
  const Index lower = upper - stride;
  const auto inner_slope = [&](Index cell, Index deeper) {
    return material[deeper] == material[cell] ? std::min(distance[deeper] - distance[cell], 1.0)
                                              : 0;
  };
  const double slope_below = inner_slope(lower, lower - stride);
  const double slope_above = inner_slope(upper, upper + stride);
  const double slope = std::max(slope_below, slope_above);
  if (distance[lower] + distance[upper] >= 0.75 * slope) return {distance[lower], distance[upper]};
  if (slope_below > slope_above) return {distance[lower], slope - distance[lower]};
  return {slope - distance[upper], distance[upper]};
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
  return is_within(std::min(static_cast<int>(distance[cell]) + 1, kGhosts), grid.cell_at(cell),
                   other);
}

bool LevelSet::is_within(int reach, const Cell& place, int of) const {
  Box around{place, {place[0] + 1, place[1] + 1, place[2] + 1}};
  for (int a = 0; a < grid.dimension(); ++a) {
    around.begin[a] -= reach;
    around.end[a] += reach;
  }
  bool found = false;
  grid.for_each(around, [&](const Cell&, Index index) { found = found || material[index] == of; });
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
  sides_.in_filling_order([&](int n, Layers layers) {
    const DomainSide& side = sides_.all()[n];
    side.repeat(grid, material, layers);
    if (side.options->type != BoundaryType::kInflow) return;
    grid.for_each(side.edge, [&](const Cell& cell, Index index) {
      if (!side.feeds(grid, cell)) return;
      for (int layer = layers.first; layer <= layers.last; ++layer)
        material[index + layer * side.step] = side.options->material;
    });
  });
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
      for (int layer = layers.first; layer <= layers.last; ++layer) continue_inflow(side, layer);
    } else {
      side.repeat(grid, distance, layers);
    }
  });
}

// The ghosts are upwind of an interface that enters, so they must carry on its slope.
void LevelSet::continue_inflow(const DomainSide& side, int layer) {
  grid.for_each(side.edge, [&](const Cell&, Index index) {
    const Index ghost = index + layer * side.step;
    const double slope =
        std::clamp(distance[index] - depth(material[index], index - side.step), 0.0, 1.0);
    distance[ghost] = material[ghost] == material[index]
                          ? std::min(distance[index] + layer * slope, kFar)
                          : layer - std::min(distance[index], 1.0);
  });
}

}  // namespace starstate
