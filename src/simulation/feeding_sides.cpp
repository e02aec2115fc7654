#include "simulation/feeding_sides.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

namespace starstate {
namespace {

constexpr int kUpstreamPoints = 8;
constexpr double kJustInside = 1e-5;  // In cells.
// Of distances to shapes, for one side. A deck of many regions is examined at fewer points.
constexpr double kEffort = 3e5;

struct Side {
  int axis = 0;
  int end = 0;
};

struct Mismatch {
  int fed = 0;
  int drawn = 0;
};

// A Kronecker sequence, which covers the side evenly however soon it stops.
Vec3 point_on(const MeshOptions& mesh, const Side& side, int number) {
  constexpr std::array kSteps{0.8191725134, 0.6710436067, 0.5497004779};
  Vec3 point;
  for (int a = 0; a < std::ssize(mesh.axes); ++a) {
    const auto [low, high] = mesh.axes[a].range;
    const double part = a == side.axis ? side.end : std::fmod((number + 1) * kSteps.at(a), 1);
    point[a] = low + part * (high - low);
  }
  return point;
}

// A side goes on feeding what it touched at the start; with the level set, what the edge cell held.
// That is compared with what lies upstream, as far as the flow comes from during the run.
std::optional<Mismatch> find_mismatch(const Problem& problem, const Side& side, double duration) {
  const std::vector<Region>& regions = problem.initial.regions;
  const std::vector<double> faces = face_coordinates(problem.mesh.axes[side.axis]);
  const double across_cell =
      side.end == 0 ? faces[1] - faces[0] : faces[faces.size() - 2] - faces.back();
  const Vec3 inward = across_cell * unit_vector(side.axis);
  const bool has_level_set = problem.scheme.interface == InterfaceScheme::kLevelSet;
  const double points = kEffort / (kUpstreamPoints * static_cast<double>(regions.size()));
  for (int number = 0; number < points; ++number) {
    const Vec3 start = point_on(problem.mesh, side, number) + kJustInside * inward;
    const Region& fed = regions[region_at(regions, has_level_set ? start + 0.5 * inward : start)];
    if (dot(fed.state.velocity, inward) <= 0) continue;
    for (int n = 1; n <= kUpstreamPoints; ++n) {
      const Vec3 upstream = start - duration * n / kUpstreamPoints * fed.state.velocity;
      const int drawn = regions[region_at(regions, upstream)].material;
      if (drawn != fed.material) return Mismatch{fed.material, drawn};
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<std::string> feeding_side_warnings(const Problem& problem, double duration) {
  std::vector<std::string> warnings;
  if (!problem.initial.snapshot.empty()) return warnings;
  for (int axis = 0; axis < std::ssize(problem.mesh.axes); ++axis) {
    for (const int end : {0, 1}) {
      if (problem.boundaries.sides[axis][end].type != BoundaryType::kFarfield) continue;
      const std::optional<Mismatch> found = find_mismatch(problem, {axis, end}, duration);
      if (!found) continue;
      warnings.push_back(fmt::format(
          "boundaries: the 'farfield' at {}_{} will go on feeding in '{}' where the deck has '{}' "
          "upstream; move the side away from the interface{}",
          "xyz"[axis], end == 0 ? "min" : "max", problem.materials[found->fed].name,
          problem.materials[found->drawn].name,
          problem.scheme.interface == InterfaceScheme::kLevelSet
              ? ", or use 'scheme.interface: conservative'"
              : ""));
    }
  }
  return warnings;
}

}  // namespace starstate
