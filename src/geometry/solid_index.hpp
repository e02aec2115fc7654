// Finds the solids near a box, in a time that grows as the logarithm of their number. They are
// halved again and again, and each half gets the box that holds their bounds.
#pragma once

#include <span>
#include <vector>

#include "geometry/shapes.hpp"

namespace starstate {

/// Solids are numbered from 1, and later ones cover earlier ones.
class SolidIndex {
 public:
  SolidIndex(std::vector<Solid> solids, int dimension);

  const std::vector<Solid>& solids() const { return solids_; }
  const Solid& operator[](int number) const { return solids_[number - 1]; }

  /// In increasing order, the numbers of all that may touch the box.
  void find_near(const Extent& box, std::vector<int>& numbers) const;

  /// The last that holds the point, of those up to `top`; or 0.
  int last_holding(const Vec3& point, int top = std::numeric_limits<int>::max()) const;

 private:
  struct Node {
    Extent box;
    int solid = 0;  ///< Of a leaf. The halves of any other node follow it.
    int end = 0;    ///< The first node that is no part of it.
  };

  void grow(std::span<Node> leaves);
  template <class Visit>
  void for_each_near(const Extent& box, Visit visit) const;

  std::vector<Solid> solids_;
  int dimension_;
  std::vector<Node> nodes_;
};

}  // namespace starstate
