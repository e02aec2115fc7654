// Finds the triangles near a point or a segment, in a time that grows as the logarithm of their
// number. They are halved again and again, and each half gets a box that is turned to fit it. Boxes
// along the axes would be loose around the long oblique slivers that CAD programs write, and around
// a curved patch seen from afar.
#pragma once

#include <functional>
#include <limits>
#include <vector>

#include "geometry/triangle.hpp"

namespace starstate {

class TriangleTree {
 public:
  /// Takes a triangle and its place in the list that the tree was made from.
  using Visit = std::function<void(const Triangle&, int)>;

  explicit TriangleTree(const std::vector<Triangle>& triangles);

  /// To the nearest triangle, or `at_most` if none is nearer than that.
  double distance(const Vec3& point,
                  double at_most = std::numeric_limits<double>::infinity()) const;

  /// Visits every triangle within `margin` of the segment, and some others.
  void along(const Vec3& from, const Vec3& to, double margin, const Visit& visit) const;

 private:
  struct Item {
    Triangle corners;
    int number = 0;
  };
  struct Node {
    std::array<Vec3, 3> axes;
    Extent box;  ///< Along those axes.
    int begin = 0;
    int end = 0;
    int second = 0;  ///< The first half is the next node. Zero if there are no halves.

    double squared_distance(const Vec3& point) const;
    bool meets(const Vec3& from, const Vec3& to, double margin) const;
  };

  Node fit(int begin, int end) const;
  void grow(int begin, int end);
  void close_in(int node, const Vec3& point, double& least_squared) const;

  std::vector<Item> items_;
  std::vector<Node> nodes_;
};

}  // namespace starstate
