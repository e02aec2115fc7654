// Points in rows along the axes, at which something is sampled.
#pragma once

#include <array>
#include <vector>

#include "geometry/vector.hpp"

namespace starstate {

struct Lattice {
  int dimension = 1;
  /// In increasing order. A single zero beyond the dimension.
  std::array<std::vector<double>, 3> coordinates{{{0}, {0}, {0}}};

  /// The points are numbered with x fastest.
  std::size_t size() const { return stride(3); }
  std::size_t stride(int axis) const {
    return axis == 0 ? 1 : stride(axis - 1) * coordinates[axis - 1].size();
  }
  std::size_t place(std::size_t number, int axis) const {
    return number / stride(axis) % coordinates[axis].size();
  }
  Vec3 point(std::size_t number) const {
    return {coordinates[0][place(number, 0)], coordinates[1][place(number, 1)],
            coordinates[2][place(number, 2)]};
  }
};

}  // namespace starstate
