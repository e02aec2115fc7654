// A shape as a fixed set of small boxes, each full, empty or cut by a plane. The volume that it
// covers in a box is then exactly the sum of those in the box's parts, however the box is divided.
// A moving body needs that: what it sweeps through a cell's faces must be what it gains in the
// cell.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "geometry/dissection.hpp"

namespace starstate {

class PlaneTree {
 public:
  /// `leaf` has the widths of the smallest boxes. They are made when they are first needed.
  PlaneTree(Shape shape, const Space& space, const Vec3& leaf);

  /// The part of a box that the shape covers.
  double fraction(const Extent& box);

 private:
  using Corner = std::array<std::int64_t, 3>;  ///< In leaves from the origin.
  struct Cube {
    Corner corner{};
    int size = 1;  ///< In leaves.
  };
  struct Node {
    LinearDistance plane;
    bool is_divided = false;
    int children = 0;  ///< The first of them, once they are made.
  };
  struct Volumes {
    double covered = 0;
    double free = 0;
  };

  Extent box_of(const Cube& cube) const;
  Cube child_of(const Cube& cube, int number) const;
  int add_node(const Cube& cube);
  void measure(int number, const Cube& cube, const Extent& box, Volumes& volumes);

  Solid solid_;
  Space space_;
  Vec3 leaf_;
  std::map<Corner, int> roots_;
  std::vector<Node> nodes_;
};

}  // namespace starstate
