// The cells around a point, and their weights in multilinear interpolation.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "grid/grid.hpp"

namespace starstate {

/// Along one axis: the cell that holds a coordinate, and its neighbour on the nearer side.
struct Bracket {
  int home = 0;
  int neighbour = 0;
  double neighbour_weight = 0;
};

/// Beyond the last centre of an axis that does not wrap, the last cell has all the weight.
inline Bracket bracket(const std::vector<double>& faces, double x, bool periodic = false) {
  const int cells = static_cast<int>(faces.size()) - 1;
  x = std::clamp(x, faces.front(), faces.back());
  const auto above = std::upper_bound(faces.begin(), faces.end() - 1, x);
  const int home = static_cast<int>(above - faces.begin()) - 1;
  const double offset = x - 0.5 * (faces[home] + faces[home + 1]);
  const int next = offset < 0 ? home - 1 : home + 1;
  if (!periodic && (next < 0 || next == cells)) return {home, home, 0};
  const int neighbour = (next + cells) % cells;
  const auto width = [&](int cell) { return faces[cell + 1] - faces[cell]; };
  return {home, neighbour, 2 * std::abs(offset) / (width(home) + width(neighbour))};
}

/// Bit `a` of a corner's number picks the neighbour along axis `a`: corner 0 holds the point.
struct Stencil {
  std::array<Bracket, 3> axes;

  Cell cell(int corner) const {
    Cell result{};
    for (int a = 0; a < 3; ++a) result[a] = is_far(corner, a) ? axes[a].neighbour : axes[a].home;
    return result;
  }
  double weight(int corner) const {
    double result = 1;
    for (int a = 0; a < 3; ++a) {
      result *= is_far(corner, a) ? axes[a].neighbour_weight : 1 - axes[a].neighbour_weight;
    }
    return result;
  }
  static bool is_far(int corner, int axis) { return (corner >> axis & 1) != 0; }
};

}  // namespace starstate
