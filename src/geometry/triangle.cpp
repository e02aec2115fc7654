#include "geometry/triangle.hpp"

#include <algorithm>
#include <limits>

#include "geometry/thresholds.hpp"

namespace starstate {
namespace {

double squared_distance_to_edge(const Vec3& from, const Vec3& to, const Vec3& point) {
  const Vec3 span = to - from;
  const double along = dot(point - from, span);
  const double length_squared = dot(span, span);
  const Vec3 gap = along <= 0                ? point - from
                   : along >= length_squared ? point - to
                                             : point - from - along / length_squared * span;
  return dot(gap, gap);
}

// Twice the area that an edge spans with the origin, seen along x. Where the two products nearly
// cancel, their rounding errors are added back, so the sign is exact.
double swept_area(const Vec3& from, const Vec3& to) {
  constexpr double kCancels = 1e-6;
  const double first = from[1] * to[2];
  const double second = from[2] * to[1];
  if (std::abs(first - second) > kCancels * std::abs(first + second)) return first - second;
  return (first - second) + (std::fma(from[1], to[2], -first) - std::fma(from[2], to[1], -second));
}

// A tie is broken as if the origin lay at y = e and z = e^2, for a vanishing e.
int side_of(const Vec3& from, const Vec3& to, double area) {
  for (const double term : {area, from[2] - to[2], to[1] - from[1]}) {
    if (term != 0) return term > 0 ? 1 : -1;
  }
  return 0;
}

}  // namespace

Extent box_around(std::span<const Triangle> triangles) {
  constexpr double kEndless = std::numeric_limits<double>::infinity();
  Extent box{{kEndless, kEndless, kEndless}, {-kEndless, -kEndless, -kEndless}};
  for (const Triangle& corners : triangles) {
    for (int a = 0; a < 3; ++a) {
      box.lower[a] = std::min({box.lower[a], corners[0][a], corners[1][a], corners[2][a]});
      box.upper[a] = std::max({box.upper[a], corners[0][a], corners[1][a], corners[2][a]});
    }
  }
  return box;
}

// The nearest point lies on an edge that the point is beyond, or else straight below it.
double squared_distance(const Triangle& triangle, const Vec3& point) {
  const Vec3 normal = area_normal(triangle);
  const Vec3 first = triangle[1] - triangle[0];
  const Vec3 second = triangle[2] - triangle[0];
  const double least_area = kNarrowestTriangle * (dot(first, first) + dot(second, second));
  const bool has_face = dot(normal, normal) > least_area * least_area;
  constexpr double kNone = std::numeric_limits<double>::infinity();
  double nearest = kNone;
  for (int n = 0; n < 3; ++n) {
    const Vec3& from = triangle[n];
    const Vec3& to = triangle[(n + 1) % 3];
    if (has_face && dot(area_normal({from, to, point}), normal) >= 0) continue;
    nearest = std::min(nearest, squared_distance_to_edge(from, to, point));
  }
  if (nearest != kNone || !has_face) return nearest;
  const double height = dot(point - triangle[0], normal);
  return height / dot(normal, normal) * height;
}

// They are apart if their shadows are, on an axis, on the normal, or across an axis and an edge.
bool meets(const Triangle& triangle, const Extent& box) {
  const Extent own = box_around(std::span(&triangle, 1));
  for (int a = 0; a < 3; ++a) {
    if (own.lower[a] > box.upper[a] || own.upper[a] < box.lower[a]) return false;
  }
  const auto parts_along = [&](const Vec3& way) {
    const auto shadow = [&](int n) { return dot(way, triangle[n] - box.center()); };
    const double reach =
        0.5 * dot({std::abs(way[0]), std::abs(way[1]), std::abs(way[2])}, box.widths());
    const auto [least, most] = std::minmax({shadow(0), shadow(1), shadow(2)});
    return least > reach || most < -reach;
  };
  const Vec3 normal = area_normal(triangle);
  if (norm(normal) == 0 || parts_along(normal)) return false;
  for (int n = 0; n < 9; ++n) {
    const Vec3 edge = triangle[(n + 1) % 3] - triangle[n % 3];
    if (parts_along(area_normal({Vec3{}, edge, unit_vector(n / 3)}))) return false;
  }
  return true;
}

int crossing_along_x(const Triangle& triangle, const Vec3& point) {
  const Triangle corners{triangle[0] - point, triangle[1] - point, triangle[2] - point};
  int sense = 0;
  double ahead = 0;
  for (int n = 0; n < 3; ++n) {
    const Vec3& from = corners[(n + 1) % 3];
    const Vec3& to = corners[(n + 2) % 3];
    const double weight = swept_area(from, to);
    const int side = side_of(from, to, weight);
    if (side == 0 || side == -sense) return 0;
    sense = side;
    ahead += weight * corners[n][0];
  }
  return sense * ahead > 0 ? sense : 0;
}

}  // namespace starstate
