#include "simulation/thin_bodies.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>

#include "bodies/thresholds.hpp"
#include "geometry/projection.hpp"

namespace starstate {
namespace {

constexpr std::size_t kMostSamples = 8192;  // Of one body's surface.
constexpr double kNudge = 1e-3;             // Off a surface, in cells.

// A body must be this many cells thick, so that no cell holds both its sides even within a step.
constexpr double kTight = 1 + kBodyCourant;

struct ThinSpot {
  Vec3 point;
  double cells = 0;   // Its thickness.
  double length = 0;  // To where the faces, if they go straight on, are far enough apart.
  double needed = 0;  // That distance.
};

class Calipers {
 public:
  explicit Calipers(const Problem& problem)
      : problem_(problem),
        domain_(domain_of(problem.mesh, problem.boundaries.periodic())),
        solids_(wrapped_bodies(problem, domain_), domain_.dimension) {
    for (int a = 0; a < domain_.dimension; ++a) faces_[a] = face_coordinates(problem.mesh.axes[a]);
  }

  /// Spread over the surface: about one to a cell, or fewer on a large one.
  std::vector<Vec3> surface_of(int body) const {
    std::vector<Extent> boxes{room_of(body)};
    for (bool has_halved = true; has_halved && boxes.size() < kMostSamples / 2;) {
      has_halved = false;
      std::vector<Extent> halves;
      for (const Extent& box : boxes) has_halved |= add_halves(body, box, halves);
      boxes = std::move(halves);
    }
    std::vector<Vec3> points;
    for (const Extent& box : boxes) {
      const Vec3 point =
          differences_at(box.center()).onto_level(distance_to(body), box.center(), 0);
      if (norm(point - box.center()) <= norm(box.widths())) points.push_back(point);
    }
    return points;
  }

  /// Nothing unless fluid lies on both sides, too near each other.
  std::optional<ThinSpot> measure(int body, const Vec3& point) const {
    const auto distance = distance_to(body);
    const Differences differences = differences_at(point);
    const Vec3 normal = differences.direction_of(distance, point);
    double needed = 0;
    for (int a = 0; a < domain_.dimension; ++a)
      needed += kTight * std::abs(normal[a]) * widths_at(point)[a];
    const auto at = [&](double depth) { return point - depth * needed * normal; };
    if (!(distance(at(kNudge)) < 0) || !is_fluid(body, at(-kNudge))) return std::nullopt;
    const std::optional<double> depth = depth_of_exit(at);
    if (!depth || !is_fluid(body, at(*depth + kNudge))) return std::nullopt;
    const double cosine = -dot(normal, differences.direction_of(distance, at(*depth + kNudge)));
    const double sine = std::sqrt(std::max(1 - cosine * cosine, 0.0));
    return ThinSpot{point, kTight * *depth, (1 - *depth) * needed * cosine / sine, needed};
  }

 private:
  static std::vector<Solid> wrapped_bodies(const Problem& problem, const Domain& domain) {
    std::vector<Solid> solids;
    solids.reserve(problem.bodies.size());
    for (const BodyOptions& body : problem.bodies)
      solids.push_back(wrapped(body.shape, domain.box, domain.periodic));
    return solids;
  }

  std::function<double(const Vec3&)> distance_to(int body) const {
    return [&solid = solids_[body + 1]](const Vec3& point) { return solid.distance(point); };
  }

  // Those of the nearest cell.
  Vec3 widths_at(const Vec3& point) const {
    Vec3 widths;
    for (int a = 0; a < domain_.dimension; ++a) {
      const auto upper = std::upper_bound(faces_[a].begin() + 1, faces_[a].end() - 1, point[a]);
      widths[a] = upper[0] - upper[-1];
    }
    return widths;
  }

  Differences differences_at(const Vec3& point) const {
    const Vec3 widths = widths_at(point);
    return {domain_.dimension,
            kNudge / 16 * *std::min_element(widths.begin(), widths.begin() + domain_.dimension)};
  }

  // A body that moves may start outside the mesh.
  Extent room_of(int body) const {
    const BodyOptions& own = problem_.bodies[body];
    const Extent bounds = bounds_of(own.shape);
    Extent room = domain_.box;
    for (int a = 0; a < domain_.dimension; ++a) {
      if (own.top_speed(a) == 0 || !std::isfinite(bounds.widths()[a])) continue;
      room.lower[a] = std::min(room.lower[a], bounds.lower[a]);
      room.upper[a] = std::max(room.upper[a], bounds.upper[a]);
    }
    return room;
  }

  // Keeps those that the surface may cross. False if the box is no more than a cell, and kept
  // whole.
  bool add_halves(int body, const Extent& box, std::vector<Extent>& halves) const {
    Vec3 spans = box.widths();
    for (int a = 0; a < domain_.dimension; ++a)
      spans[a] = spans[a] > widths_at(box.center())[a] ? spans[a] : 0;
    const auto axis = std::ranges::max_element(spans) - spans.begin();
    if (spans[axis] == 0) {
      halves.push_back(box);
      return false;
    }
    std::array parts{box, box};
    parts[0].upper[axis] = parts[1].lower[axis] = box.center()[axis];
    for (const Extent& part : parts) {
      if (std::abs(solids_[body + 1].distance(part.center())) <= 0.5 * norm(part.widths()))
        halves.push_back(part);
    }
    return true;
  }

  // Along a line into the bodies, as a part of the thickness needed. Nothing if they have that.
  std::optional<double> depth_of_exit(const std::function<Vec3(double)>& at) const {
    std::array depths{kNudge, 1 - 2 * kNudge};
    if (solids_.last_holding(at(depths[1])) > 0) return std::nullopt;
    while (depths[1] - depths[0] > kNudge / 4) {
      const double middle = 0.5 * (depths[0] + depths[1]);
      depths[solids_.last_holding(at(middle)) > 0 ? 0 : 1] = middle;
    }
    return depths[1];
  }

  bool is_fluid(int body, const Vec3& point) const {
    const Extent room = room_of(body);
    for (int a = 0; a < domain_.dimension; ++a) {
      const bool is_entering = problem_.bodies[body].top_speed(a) > 0;
      if (!domain_.periodic[a] && !is_entering &&
          (point[a] < room.lower[a] || point[a] > room.upper[a]))
        return false;
    }
    return solids_.last_holding(point) == 0;
  }

  const Problem& problem_;
  Domain domain_;
  SolidIndex solids_;
  std::array<std::vector<double>, 3> faces_;
};

Extent box_around(const std::vector<Vec3>& points) {
  Extent box{kEverywhere.upper, kEverywhere.lower};
  for (const Vec3& point : points) {
    for (int a = 0; a < 3; ++a) {
      box.lower[a] = std::min(box.lower[a], point[a]);
      box.upper[a] = std::max(box.upper[a], point[a]);
    }
  }
  return box;
}

// Every sharp edge is thin for some way, and matters only if that is long.
std::optional<std::string> describe_thin_parts(const Calipers& calipers, int body, int dimension) {
  const std::vector<Vec3> surface = calipers.surface_of(body);
  const double size = norm(box_around(surface).widths());
  std::vector<Vec3> thin;
  std::optional<ThinSpot> thinnest;
  for (const Vec3& point : surface) {
    const std::optional<ThinSpot> spot = calipers.measure(body, point);
    if (!spot) continue;
    thin.push_back(point);
    if (!(spot->length > std::max(kThinEdgeLength * spot->needed, kThinEdgeShare * size))) continue;
    if (!thinnest || spot->cells < thinnest->cells) thinnest = spot;
  }
  if (!thinnest) return std::nullopt;
  const double share =
      100.0 * static_cast<double>(thin.size()) / static_cast<double>(surface.size());
  const Vec3& point = thinnest->point;
  return fmt::format("about {:.0f}% of its surface, as at ({:.3g}), where it has {:.2g}",
                     std::max(share, 1.0),
                     fmt::join(point.begin(), point.begin() + dimension, ", "), thinnest->cells);
}

}  // namespace

std::vector<std::string> thin_body_warnings(const Problem& problem, const std::string& mesh) {
  std::vector<std::string> warnings;
  if (problem.bodies.empty()) return warnings;
  const Calipers calipers(problem);
  for (int body = 0; body < std::ssize(problem.bodies); ++body) {
    const auto parts =
        describe_thin_parts(calipers, body, static_cast<int>(problem.mesh.axes.size()));
    if (!parts) continue;
    warnings.push_back(
        fmt::format("bodies.{}: it is under {:g} cells thick{} over {}; there it may leak and bear "
                    "too little load, so refine the mesh or thicken it",
                    problem.bodies[body].name, kTight, mesh.empty() ? "" : " on " + mesh, *parts));
  }
  return warnings;
}

}  // namespace starstate
