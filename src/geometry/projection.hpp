// Moves a point along the gradient of a signed distance, until that distance has a given value.
#pragma once

#include "geometry/vector.hpp"

namespace starstate {

/// Differences over `step` along the axes in use.
struct Differences {
  int dimension = 1;
  double step = 0;

  /// Of unit length, or zero. On a ridge, such as the middle of a plate, it takes the upper side.
  template <class Distance>
  Vec3 direction_of(const Distance& distance, const Vec3& point) const {
    const double here = distance(point);
    Vec3 rise;
    for (int a = 0; a < dimension; ++a) rise[a] = distance(point + step * unit_vector(a)) - here;
    return norm(rise) > 0 ? 1 / norm(rise) * rise : Vec3{};
  }

  /// An exact distance needs one move; a corner of two shapes, or a formula, needs a few.
  template <class Distance>
  Vec3 onto_level(const Distance& distance, Vec3 point, double level) const {
    constexpr int kMostMoves = 6;
    for (int move = 0; move < kMostMoves; ++move) {
      const double lack = level - distance(point);
      if (!(std::abs(lack) > step) || !std::isfinite(lack)) break;
      point += lack * direction_of(distance, point);
    }
    return point;
  }
};

}  // namespace starstate
