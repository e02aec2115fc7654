#include "geometry/shells.hpp"

#include <algorithm>
#include <numeric>

#include "geometry/thresholds.hpp"
#include "geometry/triangle_tree.hpp"

namespace starstate {
namespace {

struct Shell {
  std::vector<Triangle> faces;
  double volume = 0;  // Six times over, and negative if it faces inward.
  int role = 0;       // 1 for a solid and -1 for a cavity, once that is known.

  int sense() const { return volume < 0 ? -1 : 1; }
};

// Just inside it, near the corners and at the middle of its faces.
std::vector<Vec3> points_within(const Shell& shell, double depth) {
  constexpr std::size_t kMostFaces = 4096;
  std::vector<Vec3> points;
  for (std::size_t n = 0; n < shell.faces.size(); n += 1 + shell.faces.size() / kMostFaces) {
    const Triangle& face = shell.faces[n];
    const Vec3 normal = area_normal(face);
    if (norm(normal) == 0) continue;
    const Vec3 middle = 1.0 / 3 * (face[0] + face[1] + face[2]);
    const Vec3 inward = -shell.sense() * depth / norm(normal) * normal;
    points.push_back(middle + inward);
    for (const Vec3& corner : face) points.push_back(0.98 * corner + 0.02 * middle + inward);
  }
  return points;
}

class Nesting {
 public:
  Nesting(const std::vector<Triangle>& triangles, const std::vector<int>& numbers,
          const std::vector<Shell>& shells)
      : numbers_(numbers), shells_(shells), tree_(triangles), bounds_(box_around(triangles)) {}

  /// Among the shells whose roles are known.
  bool is_cavity(const Shell& shell) const {
    const double depth = kWidestCrack * norm(bounds_.widths());
    int sense_around = 0;
    for (const Vec3& point : points_within(shell, depth)) {
      int solids = 0;
      tree_.along(point, {bounds_.upper[0], point[1], point[2]}, depth,
                  [&](const Triangle& face, int n) {
                    const Shell& other = shells_[numbers_[n]];
                    const int crossing = other.role == 0 ? 0 : crossing_along_x(face, point);
                    sense_around += crossing;
                    solids += crossing * other.sense() * other.role;
                  });
      if (solids <= 0) return false;
    }
    return sense_around * shell.sense() < 0;
  }

 private:
  const std::vector<int>& numbers_;
  const std::vector<Shell>& shells_;
  TriangleTree tree_;
  Extent bounds_;
};

}  // namespace

void turn_shells(std::vector<Triangle>& triangles, const std::vector<int>& numbers) {
  std::vector<Shell> shells(std::ranges::max(numbers) + 1);
  const Vec3 origin = triangles[0][0];
  for (std::size_t n = 0; n < triangles.size(); ++n)
    shells[numbers[n]].volume += dot(triangles[n][0] - origin, area_normal(triangles[n]));
  const auto differs = [&](const Shell& shell) { return shell.sense() != shells[0].sense(); };
  if (std::ranges::none_of(shells, differs)) return;

  for (std::size_t n = 0; n < triangles.size(); ++n)
    shells[numbers[n]].faces.push_back(triangles[n]);
  std::vector<int> order(shells.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int n) { return -std::abs(shells[n].volume); });
  const Nesting nesting(triangles, numbers, shells);
  for (const int n : order) shells[n].role = nesting.is_cavity(shells[n]) ? -1 : 1;
  for (std::size_t n = 0; n < triangles.size(); ++n) {
    const Shell& shell = shells[numbers[n]];
    if (shell.role != shell.sense()) std::swap(triangles[n][1], triangles[n][2]);
  }
}

}  // namespace starstate
