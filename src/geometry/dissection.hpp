// How much of a box each of several overlapping solids takes, when later ones cover earlier ones.
// The box is cut along the solids' own bounds and flat faces, which is exact, and is otherwise
// halved. In the smallest boxes each surface counts as a plane, moved for its curvature. An
// oblique plate thinner than about two of those boxes gets only a rough volume.
#pragma once

#include <span>
#include <vector>

#include "geometry/solid_index.hpp"

namespace starstate {

/// The axes in use, and the power of the last one's coordinate in a volume: 0, 1 or 2.
struct Space {
  int dimension = 1;
  int radial_power = 0;

  /// Up to a constant factor.
  double volume(const Extent& box) const;
};

/// A solid's distance within a small box, as a linear function.
struct LinearDistance {
  Vec3 rise;  ///< Across the box. Zero if the surface does not cut it.
  double mean = 0;

  double fraction_inside() const;
};

LinearDistance linear_distance(const Solid& solid, const Extent& box, int dimension);

struct Portion {
  int solid = 0;  ///< 0 for what no solid covers, and otherwise its number from 1.
  double fraction = 0;
  Vec3 centroid;
};

class Dissection {
 public:
  Dissection(std::vector<Solid> solids, const Space& space);

  /// The fractions add up to 1. Valid until the next call.
  std::span<const Portion> of(const Extent& box);

 private:
  enum class Overlap { kClear, kPart, kAll };

  const Solid& solid_at(int place) const { return solids_[near_[place]]; }
  const Extent& bounds_at(int place) const { return bounds_[near_[place] - 1]; }
  Overlap overlap(int solid, const Extent& box) const;
  Overlap overlap_as_drawn(int solid, const Extent& box) const;
  void cut_along_seams(const Extent& box);
  void divide(const Extent& box, int top, int halvings);
  bool cut_by_facet(const Extent& box, int top, int halvings);
  void halve(const Extent& box, int top, int halvings);
  bool cut_along_bounds(const Extent& box, int solid, int top, int halvings);
  bool is_coarse(const Extent& box, int solid, int halvings) const;
  void cut_by_planes(const Extent& box, int top);
  void add(int solid, const Extent& box, double fraction);

  SolidIndex solids_;
  /// The solids that may touch the whole box, after a 0. `top` and `solid` are places in this.
  std::vector<int> near_;
  std::vector<Extent> bounds_;  ///< Of the shapes as drawn: an outside has those of its hole.
  Space space_;
  double snap_ = 0;  ///< A surface this near a face of the box lies on it.
  std::vector<Portion> portions_;
};

}  // namespace starstate
