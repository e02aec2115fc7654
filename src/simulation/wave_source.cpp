#include "simulation/wave_source.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace starstate {
namespace {

// A disturbance with less than this part of the strongest one's energy does not rival it.
constexpr double kRivalEnergy = 0.1;
// The far field errs by about the offset of a source over its distance. Two sources closer than
// this part of that distance are one.
constexpr double kSameSource = 0.2;
// A source that is longer than it is wide by this part of that distance is no point either.
constexpr double kLongSource = 0.5;

int dimension_of(const MeshOptions& mesh) { return static_cast<int>(mesh.axes.size()); }

// Nothing varies along an axis of one cell.
bool is_resolved(const MeshOptions& mesh, int axis) { return count_cells(mesh.axes[axis]) > 1; }

bool is_far_field(const BoundarySide& side) {
  return side.type == BoundaryType::kFarfield || (side.type == BoundaryType::kInflow && side.patch);
}

bool is_mirror(const BoundarySide& side) {
  return side.type == BoundaryType::kWall || side.type == BoundaryType::kSymmetry;
}

// A snapshot's disturbance may lie wholly beyond a side, and then does not touch it.
bool touches(const Disturbance& part, const MeshOptions& mesh, int axis, int end) {
  const std::array<double, 2>& range = mesh.axes[axis].range;
  const double rounding = 1e-9 * (range[1] - range[0]);
  return part.lower[axis] - rounding <= range[end] && range[end] <= part.upper[axis] + rounding;
}

bool spans(const Disturbance& part, const MeshOptions& mesh, int axis) {
  return touches(part, mesh, axis, 0) && touches(part, mesh, axis, 1);
}

bool is_bounded(const Disturbance& part, const Problem& problem, int axis) {
  const auto passes = [&](int end) {
    const BoundarySide& side = problem.boundaries.sides[axis][end];
    return touches(part, problem.mesh, axis, end) && !part.is_sphere && !is_mirror(side) &&
           side.type != BoundaryType::kPeriodic;
  };
  return !spans(part, problem.mesh, axis) && !passes(0) && !passes(1);
}

// The directions of space in which waves can leave: 1 for a plane, 2 for a line, 3 for a point.
int directions(const MeshOptions& mesh, const auto& counts_axis) {
  int count = 0;
  for (int a = 0; a < dimension_of(mesh); ++a) {
    if (is_resolved(mesh, a) && counts_axis(a)) count += 1 + radial_power(mesh.geometry, a);
  }
  return count;
}

int directions_from(const Disturbance& part, const Problem& problem) {
  return directions(problem.mesh, [&](int axis) { return is_bounded(part, problem, axis); });
}

int all_directions(const MeshOptions& mesh) {
  return directions(mesh, [](int /*axis*/) { return true; });
}

// A half space, or a slab that reaches right across the mesh.
bool is_plane(const Disturbance& part, const Problem& problem) {
  const auto has_an_end = [&](int axis) { return !spans(part, problem.mesh, axis); };
  return directions_from(part, problem) == 0 || directions(problem.mesh, has_an_end) == 1;
}

// A measured centre is good to about a hundredth of the size, and reads better without more digits.
double rounded(double coordinate, double size) {
  const double per_unit = std::pow(10.0, 2 - std::floor(std::log10(size)));
  return std::round(coordinate * per_unit) / per_unit + 0.0;
}

Vec3 center_with_images(const Disturbance& part, const Problem& problem) {
  const MeshOptions& mesh = problem.mesh;
  Vec3 center;
  for (int a = 0; a < dimension_of(mesh); ++a) {
    if (radial_power(mesh.geometry, a) > 0) continue;
    const std::array<double, 2>& range = mesh.axes[a].range;
    center[a] =
        part.is_sphere ? part.center[a] : rounded(part.center[a], part.upper[a] - part.lower[a]);
    for (const int end : {0, 1}) {
      if (is_mirror(problem.boundaries.sides[a][end]) && touches(part, mesh, a, end))
        center[a] = range[end];
    }
    if (!is_resolved(mesh, a)) center[a] = 0.5 * (range[0] + range[1]);
  }
  return center;
}

double distance_to_far_field(const Vec3& point, const Problem& problem) {
  double nearest = kInfinity;
  for (int a = 0; a < dimension_of(problem.mesh); ++a) {
    for (const int end : {0, 1}) {
      if (!is_far_field(problem.boundaries.sides[a][end]) || !is_resolved(problem.mesh, a))
        continue;
      nearest = std::min(nearest, std::abs(problem.mesh.axes[a].range[end] - point[a]));
    }
  }
  return nearest;
}

// By how much it reaches farther from its centre along one axis than along another.
double elongation(const Disturbance& part, const MeshOptions& mesh) {
  double least = kInfinity;
  double most = 0;
  for (int a = 0; a < dimension_of(mesh); ++a) {
    if (!is_resolved(mesh, a)) continue;
    const double reach = std::max(part.upper[a] - part.center[a], part.center[a] - part.lower[a]);
    least = std::min(least, reach);
    most = std::max(most, reach);
  }
  return most - least;
}

double energy_of(const Disturbance& part) { return part.excess * part.volume; }

std::string doubt_about(const Disturbance& chosen, const std::vector<Disturbance>& enclosed,
                        const Problem& problem) {
  const double distance = distance_to_far_field(chosen.center, problem);
  for (const Disturbance& other : enclosed) {
    if (energy_of(other) >= kRivalEnergy * energy_of(chosen) &&
        norm(other.center - chosen.center) > kSameSource * distance) {
      return fmt::format("{} and {} both send them out", chosen.name, other.name);
    }
  }
  if (elongation(chosen, problem.mesh) <= kLongSource * distance) return "";
  return chosen.name + " is long beside its distance from the far field";
}

WaveSource among(std::vector<Disturbance> parts, const Problem& problem) {
  const auto open = std::stable_partition(parts.begin(), parts.end(), [&](const auto& part) {
    return directions_from(part, problem) == all_directions(problem.mesh);
  });
  std::vector<Disturbance> enclosed(parts.begin(), open);
  for (Disturbance& part : enclosed) part.center = center_with_images(part, problem);
  WaveSource source;
  if (!enclosed.empty()) source.strongest = *std::ranges::max_element(enclosed, {}, energy_of);

  const auto widest = std::ranges::max_element(open, parts.end(), {}, &Disturbance::excess);
  if (widest != parts.end() && (!source.strongest || widest->excess > source.strongest->excess)) {
    // A plane wave by itself needs no source.
    if (source.strongest || !is_plane(*widest, problem))
      source.doubt = widest->name + " reaches across the mesh or through a side";
  } else if (source.strongest) {
    source.point = source.strongest->center;
    source.reason = "the centre of " + source.strongest->name;
    source.doubt = doubt_about(*source.strongest, enclosed, problem);
  }
  return source;
}

std::vector<Disturbance> all_disturbances(const Problem& problem,
                                          const std::optional<SeedSurvey>& seed) {
  if (!seed && !problem.initial.snapshot.empty()) return {};
  if (!seed) return disturbances_of(problem, problem.initial.regions.front());
  std::vector<Disturbance> parts = disturbances_of(problem, seed->ambient);
  parts.insert(parts.begin(), seed->disturbances.begin(), seed->disturbances.end());
  return parts;
}

}  // namespace

WaveSource find_wave_source(const Problem& problem, const std::optional<SeedSurvey>& seed) {
  WaveSource source;
  if (waves_spread(problem.mesh)) source = among(all_disturbances(problem, seed), problem);
  if (problem.boundaries.wave_source)
    return {problem.boundaries.wave_source, "given by the deck", "", source.strongest};
  if (problem.mesh.geometry == Geometry::kSpherical)
    return {Vec3{}, "the centre of the mesh", "", source.strongest};
  return source;
}

std::string describe(const WaveSource& source, const MeshOptions& mesh) {
  if (!source.point) return "none, so the far field takes waves to be plane";
  const auto* first = source.point->data();
  return fmt::format("({:g}), {}", fmt::join(first, first + mesh.axes.size(), ", "), source.reason);
}

bool waves_spread(const MeshOptions& mesh) { return all_directions(mesh) > 1; }

bool has_far_field(const Problem& problem) {
  const auto has_one = [](const auto& pair) { return std::ranges::any_of(pair, is_far_field); };
  return std::ranges::any_of(std::span(problem.boundaries.sides).first(problem.mesh.axes.size()),
                             has_one);
}

}  // namespace starstate
