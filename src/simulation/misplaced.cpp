#include "simulation/misplaced.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace starstate {
namespace {

class Depths {
 public:
  explicit Depths(const Problem& problem)
      : problem_(problem), domain_(domain_of(problem.mesh, problem.boundaries.periodic())) {
    for (int a = 0; a < domain_.dimension; ++a) faces_[a] = face_coordinates(problem.mesh.axes[a]);
  }

  /// One in which the point lies deeper than this many diagonals of its cell, or null.
  const BodyOptions* body_over(const Vec3& point, double diagonals) const {
    Vec3 widths;
    for (int a = 0; a < domain_.dimension; ++a) {
      const auto upper = std::upper_bound(faces_[a].begin() + 1, faces_[a].end() - 1, point[a]);
      widths[a] = upper[0] - upper[-1];
    }
    const auto found = std::ranges::find_if(problem_.bodies, [&](const BodyOptions& body) {
      return solid_of(body).distance(point) < -diagonals * norm(widths);
    });
    return found == problem_.bodies.end() ? nullptr : &*found;
  }

  bool misses_mesh(const BodyOptions& body) const {
    const Solid solid = solid_of(body);
    const Extent bounds = bounds_of(body.shape);
    bool misses = solid.distance(domain_.box.center()) > 0.5 * norm(domain_.box.widths());
    for (int a = 0; a < domain_.dimension; ++a) {
      misses = misses || (!domain_.periodic[a] && (bounds.lower[a] >= domain_.box.upper[a] ||
                                                   bounds.upper[a] <= domain_.box.lower[a]));
    }
    return misses;
  }

 private:
  Solid solid_of(const BodyOptions& body) const {
    return wrapped(body.shape, domain_.box, domain_.periodic);
  }

  const Problem& problem_;
  Domain domain_;
  std::array<std::vector<double>, 3> faces_;
};

}  // namespace

std::string buried_probe_warning(const Probe& probe, const BodyOptions& body) {
  return fmt::format(
      "output.probes.{}: it lies inside the body '{}', and measures nothing while it does; put it "
      "on the body's surface or in the fluid",
      probe.name, body.name);
}

std::vector<std::string> misplacement_warnings(const Problem& problem) {
  std::vector<std::string> warnings;
  if (problem.bodies.empty()) return warnings;
  const Depths depths(problem);
  for (const BodyOptions& body : problem.bodies) {
    if (body.is_fixed() && depths.misses_mesh(body)) {
      warnings.push_back(fmt::format(
          "bodies.{}: it lies outside the mesh, and does nothing; see to its shape", body.name));
    }
  }
  // Only a cell that touches the fluid shows the state on the wall.
  constexpr double kBeyondWallCells = 2;
  for (const Probe& probe : problem.output.probes) {
    if (const BodyOptions* body = depths.body_over(probe.position, kBeyondWallCells))
      warnings.push_back(buried_probe_warning(probe, *body));
  }
  constexpr double kOnSurface = 0.01;
  for (const Probe& tracer : problem.output.tracers) {
    if (const BodyOptions* body = depths.body_over(tracer.position, kOnSurface)) {
      warnings.push_back(
          fmt::format("output.tracers.{}: it lies inside the body '{}', and will start from the "
                      "nearest surface instead; put it in the fluid",
                      tracer.name, body->name));
    }
  }
  return warnings;
}

}  // namespace starstate
