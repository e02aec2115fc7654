// The parts of the surface cells that lie beyond the interface.
#pragma once

#include <vector>

#include "flow/reductions.hpp"
#include "geometry/plane_cut.hpp"
#include "interface/level_set/band.hpp"
#include "interface/level_set/thresholds.hpp"

namespace starstate {

/// The fraction of a unit cube, centred on the origin, in which depth + gradient . x < 0.
inline double fraction_outside(double depth, const Vec3& gradient) {
  return fraction_below(gradient, -depth);
}

/// The volume of a surface cell that belongs to other materials.
double foreign_volume(const LevelSet& level_set, const BandCell& at);

/// Calls give(neighbour, share) for each neighbour of another material, with shares that add up to
/// one and go as the square of the normal's component towards it.
template <class Give>
void share_among_foreign_neighbours(const LevelSet& level_set, Index cell, Give&& give) {
  std::array<std::pair<Index, double>, 6> shares;
  int count = 0;
  double total = 0;
  for (int face = 0; face < 2 * level_set.grid.dimension(); ++face) {
    const Index neighbour = cell + (2 * (face % 2) - 1) * level_set.grid.stride(face / 2);
    if (level_set.material[neighbour] == level_set.material[cell]) continue;
    const double span = level_set.distance[cell] + level_set.distance[neighbour];
    shares[count++] = {neighbour, span * span + kLeastCrossingWeight};
    total += shares[count - 1].second;
  }
  for (int n = 0; n < count; ++n) give(shares[n].first, shares[n].second / total);
}

/// Corrects whole-cell totals: the foreign part of a cell holds the state of its foreign
/// neighbours. Needs the state's ghosts.
void share_cut_cells(const LevelSet& level_set, const Band& band, const MaterialLaws& laws,
                     const FlowState& state, std::vector<MaterialTotals>& totals);

}  // namespace starstate
