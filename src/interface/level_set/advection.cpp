#include "interface/level_set/advection.hpp"

#include <algorithm>
#include <cmath>

#include "flow/limiters.hpp"
#include "interface/level_set/crowded_motion.hpp"
#include "interface/level_set/thresholds.hpp"

namespace starstate {
namespace {

// Five differences of the depth, from the most upwind, for each cell of a batch.
using Differences = std::array<std::array<double, kLanes>, 5>;

Pack squared(Pack x) { return x * x; }

// The fifth-order WENO derivative of Jiang and Peng (SIAM J. Sci. Comput. 21, 2000).
Pack weno_derivative(const Differences& differences) {
  const Pack a = load(differences[0].data());
  const Pack b = load(differences[1].data());
  const Pack c = load(differences[2].data());
  const Pack d = load(differences[3].data());
  const Pack e = load(differences[4].data());
  const Pack first =
      kWenoSmoothness + 13. / 12 * squared(a - 2 * b + c) + 0.25 * squared(a - 4 * b + 3 * c);
  const Pack second = kWenoSmoothness + 13. / 12 * squared(b - 2 * c + d) + 0.25 * squared(b - d);
  const Pack third =
      kWenoSmoothness + 13. / 12 * squared(c - 2 * d + e) + 0.25 * squared(3 * c - 4 * d + e);
  const Pack first_weight = 0.1 * squared(second * third);
  const Pack second_weight = 0.6 * squared(first * third);
  const Pack third_weight = 0.3 * squared(first * second);
  return (first_weight * (2 * a - 7 * b + 11 * c) + second_weight * (5 * c + 2 * d - b) +
          third_weight * (2 * c + 5 * d - e)) /
         (6 * (first_weight + second_weight + third_weight));
}

// The differences through a cell, from upwind to downwind. Beyond the band, and beyond a crowded
// cell, the depth is continued as a parabola: WENO would take a straight line for the
// smoothest stencil, and fall to first order there.
std::array<double, 5> differences_at(const LevelSet& level_set, Index cell, int axis,
                                     int downwind) {
  const Index step = downwind * level_set.grid.stride(axis);
  const int own = level_set.material[cell];
  const auto in_band = [&](int at) { return level_set.distance[cell + at * step] < kFar; };
  const auto depth = [&](int at) { return level_set.depth(own, cell + at * step); };
  // Difference n leads from the cell at n - 3 to the one at n - 2.
  int first = 3;
  while (first > 0 && in_band(first - 4)) --first;
  int last = 2;
  while (last < 4 && in_band(last - 1)) ++last;
  if (!in_band(0) || first > last) return {};

  std::array<double, 5> rise{};
  for (int n = first; n <= last; ++n) rise[n] = depth(n - 2) - depth(n - 3);
  // How many cells away a crowded one across the interface ends the stencil, or zero.
  const auto crowded_at = [&](Index towards) {
    const int away = level_set.material[cell + towards] == own ? 2 : 1;
    return level_set.is_crowded_across(cell + (away - 1) * towards, cell + away * towards) ? away
                                                                                           : 0;
  };
  const auto slope_before = [&](int at) {
    return level_set.slope_across(std::max(cell + at * step, cell + (at - 1) * step), axis);
  };
  if (const int away = crowded_at(-step)) {
    first = 3 - away;
    rise[first] = slope_before(1 - away);
  }
  if (const int away = crowded_at(step)) {
    last = 2 + away;
    rise[last] = -slope_before(away);
  }
  const auto bend_from = [&](int n) {
    return last - first < 2 ? 0 : minmod(rise[n + 1] - rise[n], rise[n + 2] - rise[n + 1]);
  };
  for (int n = first - 1; n >= 0; --n) rise[n] = rise[n + 1] - bend_from(first);
  for (int n = last + 1; n <= 4; ++n) rise[n] = rise[n - 1] + bend_from(last - 2);
  return rise;
}

}  // namespace

Advection::Advection(const Grid& grid) : grid_(grid) {
  for (int a = 0; a < grid.dimension(); ++a) velocity_[a] = grid.make_field(0.0, a);
}

// Heun's method, with the velocity held at its mean over the step.
void Advection::advance(const Band& band, std::span<const Vec3> crossing_velocity, double dt,
                        LevelSet& level_set) {
  set_surface_velocity(band, crossing_velocity, level_set);
  extend_velocity(band, level_set);
  const std::vector<BandCell>& cells = band.owned();
  start_.resize(cells.size());
  follow_walls(band, crossing_velocity, level_set, dt);
  compute_changes(band, level_set, dt);
  for (std::size_t n = 0; n < cells.size(); ++n) {
    double& distance = level_set.distance[cells[n].index];
    start_[n] = distance;
    distance += change_[n];
  }
  level_set.fill_distance_ghosts();
  compute_changes(band, level_set, dt);
  for (std::size_t n = 0; n < cells.size(); ++n) {
    double& distance = level_set.distance[cells[n].index];
    distance = 0.5 * (start_[n] + distance + change_[n]);
  }
}

// A crossing counts for more the nearer it is to the cell's centre.
void Advection::set_surface_velocity(const Band& band, std::span<const Vec3> crossing_velocity,
                                     const LevelSet& level_set) {
  for (const SurfaceCell& at : band.surface_cells()) {
    Vec3 sum;
    double weights = 0;
    at.for_each_crossing([&](int number, int axis, int side) {
      const double span = level_set.distance[at.index] +
                          level_set.distance[at.index + (2 * side - 1) * grid_.stride(axis)];
      const double weight = span * span + kLeastCrossingWeight;
      sum += weight * crossing_velocity[number];
      weights += weight;
    });
    for (int a = 0; a < grid_.dimension(); ++a) velocity_[a][at.index] = sum[a] / weights;
  }
  const std::array<RealField*, 3> fields{velocity_.data(), &velocity_[1], &velocity_[2]};
  grid_.exchange(std::span(fields).first(grid_.dimension()));
}

// A velocity that is constant along the normals keeps the level set a distance.
void Advection::extend_velocity(const Band& band, const LevelSet& level_set) {
  for (int layer = 2; layer <= kBandLayers; ++layer) {
    for (const BandCell& at : band.layer(layer)) {
      Vec3 sum;
      double weights = 0;
      for (int face = 0; face < 2 * grid_.dimension(); ++face) {
        const Index inner = at.index + (2 * (face % 2) - 1) * grid_.stride(face / 2);
        if (band.layer_of(inner) != layer - 1) continue;
        const double weight = std::max(level_set.distance[at.index] - level_set.distance[inner],
                                       kLeastExtensionWeight);
        for (int a = 0; a < grid_.dimension(); ++a) sum[a] += weight * velocity_[a][inner];
        weights += weight;
      }
      for (int a = 0; a < grid_.dimension(); ++a) velocity_[a][at.index] = sum[a] / weights;
    }
  }
}

void Advection::compute_changes(const Band& band, const LevelSet& level_set, double dt) {
  const std::vector<BandCell>& cells = band.owned();
  const int count = static_cast<int>(cells.size());
  change_.resize(count + kLanes);
  for (int first = 0; first < count; first += kLanes) {
    Pack change = 0;
    for (int a = 0; a < grid_.dimension(); ++a) {
      Differences differences{};
      std::array<double, kLanes> courant{};
      for (int lane = 0; lane < std::min(kLanes, count - first); ++lane) {
        const BandCell& at = cells[first + lane];
        const double velocity = velocity_[a][at.index];
        courant[lane] = std::abs(velocity) * dt * grid_.axis(a).inverse_width[at.cell[a]];
        const auto rise = differences_at(level_set, at.index, a, velocity >= 0 ? 1 : -1);
        for (int n = 0; n < 5; ++n) differences[n][lane] = rise[n];
      }
      change -= load(courant.data()) * weno_derivative(differences);
    }
    store(&change_[first], change);
  }
  for (const auto& [n, change] : crowded_changes_) change_[n] = change;
}

// Once for both stages: the second would look past the end of the step, where the nearest wall may
// be another.
void Advection::follow_walls(const Band& band, std::span<const Vec3> crossing_velocity,
                             const LevelSet& level_set, double dt) {
  crowded_changes_.clear();
  // The band's cells begin with the surface cells.
  for (std::size_t n = 0; n < band.surface_cells().size(); ++n) {
    const SurfaceCell& at = band.surface_cells()[n];
    if (!level_set.crowded[at.index]) continue;
    if (const auto change = change_by_walls(level_set, at, crossing_velocity, dt))
      crowded_changes_.emplace_back(n, *change);
  }
}

}  // namespace starstate
