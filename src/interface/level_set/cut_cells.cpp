#include "interface/level_set/cut_cells.hpp"

#include <algorithm>
#include <cmath>

namespace starstate {

double foreign_volume(const LevelSet& level_set, const BandCell& at) {
  const Grid& grid = level_set.grid;
  const Vec3 gradient = level_set.gradient(at.index);
  const double fraction = fraction_outside(level_set.distance[at.index], gradient);
  if (fraction == 0) return 0;
  // Around an axis or a centre, the outer side of a cell holds more of its volume.
  double widening = 0;
  for (int a = 0; a < grid.dimension(); ++a) {
    const Axis& axis = grid.axis(a);
    const int i = at.cell[a];
    widening -= gradient[a] * (axis.upper_weight[i] - axis.lower_weight[i]) * axis.width[i];
  }
  return grid.volume(at.cell) * fraction *
         std::max(0.0, 1 + 0.5 * (1 - fraction) * widening / norm(gradient));
}

void share_cut_cells(const LevelSet& level_set, const Band& band, const MaterialLaws& laws,
                     const FlowState& state, std::vector<MaterialTotals>& totals) {
  const auto add = [&](Index cell, double volume) {
    const int material = level_set.material[cell];
    const Primitive own = state.at(cell);
    totals[material].add(volume, own.density, own.velocity, laws[material].energy_density(own));
  };
  for (const SurfaceCell& at : band.surface_cells()) {
    const double volume = foreign_volume(level_set, at);
    if (volume == 0) continue;
    add(at.index, -volume);
    share_among_foreign_neighbours(level_set, at.index, [&](Index neighbour, double share) {
      add(neighbour, share * volume);
    });
  }
}

}  // namespace starstate
