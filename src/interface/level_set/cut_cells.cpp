#include "interface/level_set/cut_cells.hpp"

#include <algorithm>
#include <cmath>

namespace starstate {

// Scardovelli and Zaleski's volume (J. Comput. Phys. 164, 2000), arranged so that it never divides
// by a component that may vanish.
double fraction_outside(double depth, const Vec3& gradient) {
  if (depth < 0) return 1 - fraction_outside(-depth, gradient);
  std::array<double, 3> m{std::abs(gradient[0]), std::abs(gradient[1]), std::abs(gradient[2])};
  for (const int n : {0, 1, 0}) {
    if (m[n + 1] < m[n]) std::swap(m[n], m[n + 1]);
  }
  const double cut = 0.5 * (m[0] + m[1] + m[2]) - depth;
  if (cut <= 0) return 0;
  if (cut >= m[0] + m[1]) return (cut - 0.5 * (m[0] + m[1])) / m[2];
  const auto wedge = [&](double x) {
    if (x <= 0) return 0.0;
    return x < m[0] ? x * x * x / (6 * m[0]) : 0.5 * (x * (x - m[0]) + m[0] * m[0] / 3);
  };
  return (wedge(cut) - wedge(cut - m[1]) - wedge(cut - m[2])) / (m[1] * m[2]);
}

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

void share_cut_cells(const LevelSet& level_set, const Band& band, const Closures& closures,
                     const FlowState& state, std::vector<MaterialTotals>& totals) {
  const auto add = [&](Index cell, double volume) {
    const int material = level_set.material[cell];
    totals[material].volume += volume;
    totals[material].mass += volume * state.density[cell];
    totals[material].energy += volume * closures[material].energy_density(state.at(cell));
  };
  for (const RimCell& at : band.rim()) {
    const double volume = foreign_volume(level_set, at);
    if (volume == 0) continue;
    add(at.index, -volume);
    share_among_foreign_neighbours(level_set, at.index, [&](Index neighbour, double share) {
      add(neighbour, share * volume);
    });
  }
}

}  // namespace starstate
