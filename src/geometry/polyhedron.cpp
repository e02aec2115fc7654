#include "geometry/polyhedron.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "geometry/thresholds.hpp"
#include "geometry/triangle_tree.hpp"

namespace starstate {
namespace {

std::optional<int> axis_across(const Triangle& face) {
  for (int a = 0; a < 3; ++a) {
    if (face[0][a] == face[1][a] && face[0][a] == face[2][a]) return a;
  }
  return std::nullopt;
}

// Within the box, and but for the rounding of a file's digits.
bool are_one_plane(const Halfspace& one, const Halfspace& other, const Extent& box) {
  const Vec3 turned = std::copysign(1.0, dot(one.normal, other.normal)) * other.normal;
  const double gap =
      dot(one.normal, one.point - box.center()) - dot(turned, other.point - box.center());
  return std::abs(gap) / norm(box.widths()) + norm(one.normal - turned) < kOnePlane;
}

class Polyhedron final : public Figure {
 public:
  explicit Polyhedron(const std::vector<Triangle>& surface)
      : tree_(surface), bounds_(box_around(surface)) {}

  // Never zero: a point on the face between two solids that touch is inside them.
  double distance(const Vec3& point) const override {
    // Points come in clusters. The last one bounds the search, and no surface lies between the two
    // if the empty balls around them overlap. The answer does not depend on it.
    constexpr double kSlack = 1e-6;
    const double step = norm(point - last_.point) + kSlack * norm(bounds_.widths());
    const double size = std::max(tree_.distance(point, std::abs(last_.distance) + step),
                                 std::numeric_limits<double>::min());
    const bool is_same_side =
        std::isfinite(last_.distance) && step < size + std::abs(last_.distance);
    last_ = {point, (is_same_side ? last_.distance < 0 : holds(point)) ? -size : size};
    return last_.distance;
  }

  Extent bounds() const override { return bounds_; }

  Facet facet_in(const Extent& box) const override {
    Facet found{Facet::kNoFace};
    tree_.along(box.center(), box.center(), 0.5 * norm(box.widths()),
                [&](const Triangle& face, int) {
                  if (found.kind == Facet::kAcrossAxis) return;
                  const std::optional<int> axis = axis_across(face);
                  if ((!axis && found.kind == Facet::kUnknown) || !meets(face, box)) return;
                  const Vec3 normal = area_normal(face);
                  const Halfspace plane{face[0], 1 / norm(normal) * normal};
                  if (axis) {
                    found = {Facet::kAcrossAxis, plane, *axis};
                  } else if (found.kind == Facet::kNoFace) {
                    found = {Facet::kOnePlane, plane};
                  } else if (!are_one_plane(found.plane, plane, box)) {
                    found = {};
                  }
                });
    return found;
  }

 private:
  bool holds(const Vec3& point) const {
    for (int a = 0; a < 3; ++a) {
      if (point[a] < bounds_.lower[a] || point[a] > bounds_.upper[a]) return false;
    }
    constexpr double kRounding = 1e-12;
    int winding = 0;
    tree_.along(point, {bounds_.upper[0], point[1], point[2]}, kRounding * norm(bounds_.widths()),
                [&](const Triangle& face, int) { winding += crossing_along_x(face, point); });
    return winding != 0;
  }

  struct Query {
    Vec3 point;
    double distance = std::numeric_limits<double>::infinity();
  };

  TriangleTree tree_;
  Extent bounds_;
  mutable Query last_;
};

// Only the plane z = 0 is ever looked at, so each edge needs only a low wall, and there is no lid.
class Prism final : public Figure {
 public:
  explicit Prism(const std::vector<Edge>& outline) : walls_(walls_on(outline)) {}

  double distance(const Vec3& point) const override {
    return walls_.distance({point[0], point[1], 0});
  }

  Extent bounds() const override {
    Extent box = walls_.bounds();
    box.lower[2] = kEverywhere.lower[2];
    box.upper[2] = kEverywhere.upper[2];
    return box;
  }

 private:
  static std::vector<Triangle> walls_on(const std::vector<Edge>& outline) {
    std::vector<Triangle> walls;
    for (const auto& [from, to] : outline) {
      const Vec3 up{0, 0, norm(to - from) / 16};
      walls.push_back({from - up, to - up, to + up});
      walls.push_back({from - up, to + up, from + up});
    }
    return walls;
  }

  Polyhedron walls_;
};

// Both triangles at an edge get the same point, to the last bit.
Vec3 point_at_zero(const Vec3& below, const Vec3& above) {
  const Vec3 point = below + below[2] / (below[2] - above[2]) * (above - below);
  return {point[0], point[1], 0};
}

bool separates(const Edge& line, const Edge& ends) {
  const double first = area_normal({line[0], line[1], ends[0]})[2];
  const double second = area_normal({line[0], line[1], ends[1]})[2];
  // Edges along one line, which rounding has tilted, do not cross.
  const double rounding = 1e-12 * norm(line[1] - line[0]) * (norm(ends[0]) + norm(ends[1]));
  return std::min(first, second) < -rounding && std::max(first, second) > rounding;
}

}  // namespace

Shape polyhedron(const std::vector<Triangle>& surface) {
  return std::make_shared<Polyhedron>(surface);
}

Shape prism(const std::vector<Edge>& outline) { return std::make_shared<Prism>(outline); }

std::vector<Edge> section_of(const std::vector<Triangle>& surface) {
  std::vector<Edge> outline;
  for (const Triangle& corners : surface) {
    Edge cut;
    for (int n = 0; n < 3; ++n) {
      const Vec3& from = corners[n];
      const Vec3& to = corners[(n + 1) % 3];
      if (from[2] > 0 && to[2] <= 0) cut[0] = point_at_zero(to, from);
      if (from[2] <= 0 && to[2] > 0) cut[1] = point_at_zero(from, to);
    }
    if (cut[0] != cut[1]) outline.push_back(cut);
  }
  return outline;
}

std::optional<std::array<int, 2>> find_crossing(const std::vector<Edge>& outline) {
  std::vector<Triangle> segments;
  for (const auto& [from, to] : outline) segments.push_back({from, to, to});
  const TriangleTree tree(segments);
  std::optional<std::array<int, 2>> found;
  for (int n = 0; n < std::ssize(outline) && !found; ++n) {
    tree.along(outline[n][0], outline[n][1], 0, [&](const Triangle&, int other) {
      if (separates(outline[n], outline[other]) && separates(outline[other], outline[n]))
        found = {n, other};
    });
  }
  return found;
}

}  // namespace starstate
