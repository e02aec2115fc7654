#include "interface/level_set/reinitialisation.hpp"

#include <algorithm>
#include <cmath>

#include "interface/level_set/thresholds.hpp"

namespace starstate {
namespace {

// The upwind derivative along one axis is weight * (distance - value).
struct Upwind {
  double value = kInfinity;
  double weight = 1;
};

// Second order where the depth keeps falling towards the interface (Sethian, SIAM Review 41, 1999).
Upwind upwind_along(const LevelSet& level_set, Index cell, Index stride) {
  const int own = level_set.material[cell];
  const double below = level_set.distance[cell - stride];
  const double above = level_set.distance[cell + stride];
  const Index step = below < above ? -stride : stride;
  const double near = std::min(below, above);
  const Index beyond = cell + 2 * step;
  const double fall = near - level_set.depth(own, beyond);
  if (fall <= 0 || fall > kSteepestFall || level_set.is_crowded_across(cell + step, beyond))
    return {near, 1};
  return {near + fall / 3, 1.5};
}

// Godunov's solution of |grad d| = 1 in a cell that is not beside an interface.
double eikonal_distance(const LevelSet& level_set, Index cell) {
  std::array<Upwind, 3> axes;
  for (int a = 0; a < level_set.grid.dimension(); ++a)
    axes[a] = upwind_along(level_set, cell, level_set.grid.stride(a));
  for (const int n : {0, 1, 0}) {
    if (axes[n + 1].value < axes[n].value) std::swap(axes[n], axes[n + 1]);
  }
  double distance = kFar;
  double weights = 0;
  double first_moment = 0;
  double second_moment = 0;
  for (const auto& [value, weight] : axes) {
    if (value >= distance) break;
    weights += weight * weight;
    first_moment += weight * weight * value;
    second_moment += weight * weight * value * value;
    distance =
        (first_moment +
         std::sqrt(std::max(0.0, first_moment * first_moment - weights * (second_moment - 1)))) /
        weights;
  }
  return std::min(distance, kFar);
}

// Dividing by the slope keeps the contour in place (Russo and Smereka, J. Comput. Phys. 163, 2000).
double rescaled_surface_distance(const LevelSet& level_set, Index cell) {
  if (level_set.crowded[cell]) return level_set.distance[cell];
  const double slope = norm(level_set.gradient(cell));
  if (slope == 0) return 0;
  return level_set.distance[cell] * (std::clamp(slope, kFlattestRim, kSteepestRim) / slope);
}

bool is_on_ridge(const Band& band, const Grid& grid, Index cell) {
  for (int a = 0; a < grid.dimension(); ++a) {
    if (band.layer_of(cell - grid.stride(a)) == 1 && band.layer_of(cell + grid.stride(a)) == 1)
      return true;
  }
  return false;
}

}  // namespace

template <class NewDistance>
void Reinitialisation::pass(Band& band, LevelSet& level_set, NewDistance new_distance) {
  const std::vector<BandCell>& cells = band.owned();
  next_.resize(cells.size());
  for (std::size_t n = 0; n < cells.size(); ++n)
    next_[n] = new_distance(cells[n].index, band.layer_of(cells[n].index));
  for (std::size_t n = 0; n < cells.size(); ++n) level_set.distance[cells[n].index] = next_[n];
  band.release_dropped(level_set);
  level_set.fill_distance_ghosts();
}

void Reinitialisation::relax(Band& band, LevelSet& level_set) {
  pass(band, level_set, [&](Index cell, int layer) {
    if (layer == 1) return rescaled_surface_distance(level_set, cell);
    const double distance = eikonal_distance(level_set, cell);
    // The outermost layer has no upwind neighbours to be advected from, and a ridge has wrong ones.
    if (layer == kBandLayers || (layer == 2 && is_on_ridge(band, level_set.grid, cell)))
      return distance;
    return std::clamp(level_set.distance[cell], std::max(0.0, distance - kDistanceTolerance),
                      distance + kDistanceTolerance);
  });
}

void Reinitialisation::build_from_surface(Band& band, LevelSet& level_set) {
  for (int n = 0; n < kPassesPerLayer * kBandLayers; ++n) {
    pass(band, level_set, [&](Index cell, int layer) {
      return layer == 1 ? level_set.distance[cell] : eikonal_distance(level_set, cell);
    });
  }
}

}  // namespace starstate
