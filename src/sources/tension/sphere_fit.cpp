#include "sources/tension/sphere_fit.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/plane_cut.hpp"
#include "sources/thresholds.hpp"

namespace starstate {
namespace {

// The normal equations of a fit with up to four terms.
class LeastSquares {
 public:
  using Row = std::array<double, 5>;  // The terms, and the value.

  void add(const Row& row, double weight) {
    for (int i = 0; i < 4; ++i) {
      for (int j = 0; j < 5; ++j) sums_.at(i).at(j) += weight * row.at(i) * row.at(j);
    }
  }

  // By Gauss and Jordan. Nothing if the points leave a term undecided.
  std::optional<std::array<double, 4>> solve(int terms) {
    const double least = kLeastSpread * sums_[0][0];
    std::array<double, 4> found{};
    for (int i = 0; i < terms; ++i) {
      if (!(sums_.at(i).at(i) > least)) return std::nullopt;
      for (int other = 0; other < terms; ++other) {
        const double factor = other == i ? 0 : sums_.at(other).at(i) / sums_.at(i).at(i);
        for (int j = 0; j < 5; ++j) sums_.at(other).at(j) -= factor * sums_.at(i).at(j);
      }
    }
    for (int i = 0; i < terms; ++i) found.at(i) = sums_.at(i)[4] / sums_.at(i).at(i);
    return found;
  }

 private:
  std::array<Row, 4> sums_{};
};

// Of the points at which the plane crosses the edges of the unit cube, from the cube's centre.
Vec3 middle_of_plane(const Vec3& normal, double fraction) {
  const double offset = offset_for(normal, fraction);
  Vec3 sum;
  int count = 0;
  for (int edge = 0; edge < 12; ++edge) {
    const int a = edge / 4;
    if (normal[a] == 0) continue;
    Vec3 point;
    point[(a + 1) % 3] = edge % 2 - 0.5;
    point[(a + 2) % 3] = edge % 4 < 2 ? -0.5 : 0.5;
    point[a] = (offset - dot(normal, point)) / normal[a];
    if (std::abs(point[a]) > 0.5) continue;
    sum += point;
    ++count;
  }
  return count > 0 ? 1.0 / count * sum : sum;
}

}  // namespace

std::array<Vec3, 2> tangents_of(const Vec3& normal) {
  const Vec3 first =
      std::abs(normal[2]) < 0.5 ? Vec3{-normal[1], normal[0], 0} : Vec3{0, -normal[2], normal[1]};
  const Vec3 second{normal[1] * first[2] - normal[2] * first[1],
                    normal[2] * first[0] - normal[0] * first[2],
                    normal[0] * first[1] - normal[1] * first[0]};
  return {1 / norm(first) * first, 1 / norm(second) * second};
}

// Lengths are in the cell's own width along its normal. A plane that faces away is another surface.
std::optional<double> fitted_curvature(const Grid& grid, const Fractions& fractions,
                                       const Cell& cell) {
  const int last = grid.dimension() - 1;
  const Vec3 inward = grid.over_widths(cell, fractions.gradient(grid.index(cell)));
  if (last == 0 || norm(inward) == 0) return std::nullopt;
  const Vec3 normal = -1 / norm(inward) * inward;
  const std::array<Vec3, 2> tangents = tangents_of(normal);
  const double per_width = norm(grid.over_widths(cell, normal));
  LeastSquares fit;
  grid.for_each(grid.around(cell, 1), [&](const Cell& near, Index at) {
    const double mixing = fractions[at] * (1 - fractions[at]);
    const Vec3 outward = mixing > 0 ? -1 * fractions.gradient(at) : Vec3{};
    if (dot(outward, normal) <= 0) return;
    Vec3 point = middle_of_plane(outward, fractions[at]);
    for (int a = 0; a <= last; ++a) point[a] *= grid.axis(a).width[near[a]];
    point = per_width * (point + (grid.center(near) - grid.center(cell)));
    if (last == 1) point[2] = 0;
    fit.add({1, -0.5 * dot(point, point), dot(point, tangents[0]), dot(point, tangents[1]),
             dot(point, normal)},
            std::sqrt(mixing));
  });
  const auto found = fit.solve(2 + last);
  if (!found) return std::nullopt;
  const auto [a, k, b, c] = *found;
  const double bend = per_width * k / std::sqrt(std::max(1 + b * b + c * c + 2 * a * k, k * k));
  const bool is_about_axis = radial_power(grid.geometry(), last) > 0;
  return last * bend + (is_about_axis ? normal[last] / grid.center(cell)[last] : 0);
}

}  // namespace starstate
