#include "simulation/disturbances.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace starstate {
namespace {

struct Span {
  Vec3 lower{kInfinity, kInfinity, kInfinity};
  Vec3 upper{-kInfinity, -kInfinity, -kInfinity};

  bool is_empty() const { return lower[0] > upper[0]; }
  void take_in(const Vec3& middle, const Vec3& half) {
    for (int a = 0; a < 3; ++a) {
      lower[a] = std::min(lower[a], middle[a] - half[a]);
      upper[a] = std::max(upper[a], middle[a] + half[a]);
    }
  }
};

// Measures the part of a shape that lies in the mesh, on a lattice that closes in on it.
class ShapeGauge {
 public:
  ShapeGauge(const MeshOptions& mesh, double samples)
      : geometry_(mesh.geometry), dimension_(static_cast<int>(mesh.axes.size())) {
    for (int a = 0; a < dimension_; ++a) {
      mesh_.lower[a] = mesh.axes[a].range[0];
      mesh_.upper[a] = mesh.axes[a].range[1];
      counts_[a] = static_cast<int>(std::pow(samples, 1.0 / dimension_));
    }
  }

  /// Its volume is zero if the lattice misses it.
  Disturbance measure(const Shape& shape) const {
    Disturbance found;
    Span inside;
    Vec3 moment;
    sample(box_around(shape), [&](const Vec3& point, const Vec3& half) {
      if (signed_distance(shape, point) > 0) return;
      double volume = revolution_at(geometry_, point);
      for (int a = 0; a < dimension_; ++a) volume *= 2 * half[a];
      inside.take_in(point, half);
      found.volume += volume;
      moment += volume * point;
    });
    if (found.volume == 0) return found;
    found.lower = inside.lower;
    found.upper = inside.upper;
    found.center = (1 / found.volume) * moment;
    return found;
  }

 private:
  Span box_around(const Shape& shape) const {
    constexpr int kMostRounds = 30;
    Span box = mesh_;
    for (int round = 0; round < kMostRounds; ++round) {
      Span near;
      sample(box, [&](const Vec3& point, const Vec3& half) {
        if (signed_distance(shape, point) <= norm(half)) near.take_in(point, half);
      });
      if (near.is_empty() || norm(near.upper - near.lower) > 0.8 * norm(box.upper - box.lower))
        return near;
      box = near;
    }
    return box;
  }

  template <class Visit>
  void sample(const Span& box, Visit visit) const {
    if (box.is_empty()) return;
    Vec3 half;
    for (int a = 0; a < 3; ++a) half[a] = 0.5 * (box.upper[a] - box.lower[a]) / counts_[a];
    const auto at = [&](int a, int n) { return box.lower[a] + (2 * n + 1) * half[a]; };
    for (int k = 0; k < counts_[2]; ++k) {
      for (int j = 0; j < counts_[1]; ++j) {
        for (int i = 0; i < counts_[0]; ++i) visit(Vec3{at(0, i), at(1, j), at(2, k)}, half);
      }
    }
  }

  Geometry geometry_;
  int dimension_;
  Span mesh_{{}, {}};
  std::array<int, 3> counts_{1, 1, 1};
};

const Region& region_beneath(const std::vector<Region>& regions, std::size_t number,
                             const Vec3& point, const Region& background) {
  while (--number > 0) {
    if (signed_distance(*regions[number].shape, point) <= 0) return regions[number];
  }
  return background;
}

double pressure_at(const Region& region, const Vec3& point, const Vec3& gravity) {
  const Vec3 depth = region.hydrostatic ? point - *region.hydrostatic : Vec3{};
  return region.state.pressure + region.state.density * dot(gravity, depth);
}

// Two hydrostatic layers differ everywhere but where they meet, which is where their pressures are
// usually given.
double excess_over(const Region& beneath, const Region& region, const Vec3& center,
                   const Vec3& gravity) {
  const Vec3 point = region.hydrostatic.value_or(center);
  return std::abs(pressure_at(region, point, gravity) - pressure_at(beneath, point, gravity));
}

}  // namespace

std::vector<Disturbance> disturbances_of(const Problem& problem, const Region& background) {
  const std::vector<Region>& regions = problem.initial.regions;
  // A deck of thousands of regions gets a coarser lattice, and is still read in a moment.
  const ShapeGauge gauge(problem.mesh,
                         std::clamp(1e6 / static_cast<double>(regions.size()), 512.0, 65536.0));
  std::vector<Disturbance> all;
  for (std::size_t n = 1; n < regions.size(); ++n) {
    Disturbance found = gauge.measure(*regions[n].shape);
    if (found.volume == 0) continue;
    if (const Sphere* sphere = std::get_if<Sphere>(&*regions[n].shape)) {
      found.center = sphere->center;
      found.is_sphere = true;
    }
    const Region& beneath = region_beneath(regions, n, found.center, background);
    found.name = fmt::format("initial[{}]", n);
    found.excess = excess_over(beneath, regions[n], found.center, problem.sources.gravity);
    found.material = regions[n].material;
    found.ambient_material = beneath.material;
    found.ambient = beneath.state;
    if (found.excess > 0) all.push_back(found);
  }
  return all;
}

double revolution_at(Geometry geometry, const Vec3& point) {
  if (geometry == Geometry::kSpherical) return 4 * std::numbers::pi * point[0] * point[0];
  return geometry == Geometry::kAxisymmetric ? 2 * std::numbers::pi * point[1] : 1;
}

}  // namespace starstate
