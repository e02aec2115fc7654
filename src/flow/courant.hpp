// How fast signals cross a cell, which sets the step. With w_a = 1 / width along each axis,
//
//     sum  = sum over a of (|u_a| + c) w_a          wave = sum over a of |u_a| w_a + c max w_a.
//
// The scheme is stable while sum dt < 1, since the fluxes of all axes damp a chequered pattern at
// once. A front stays free of new extrema while wave dt <= 1/2 (Harten, J. Comput. Phys. 49, 1983).
#pragma once

#include "flow/simd.hpp"

namespace starstate {

template <class Real>
class CourantRate {
 public:
  explicit CourantRate(Real sound) : sound_(sound) {}

  void add_axis(Real velocity, Real weight) {
    using std::abs;
    sum_ += (abs(velocity) + sound_) * weight;
    drift_ += abs(velocity) * weight;
    finest_ = larger(finest_, weight);
  }

  /// The one that binds. See Limiting::weight_of_sum.
  Real binding(double weight_of_sum) const {
    if (weight_of_sum == 1) return sum_;
    return larger(weight_of_sum * sum_, drift_ + sound_ * finest_);
  }

 private:
  Real sound_;
  Real sum_ = 0;
  Real drift_ = 0;
  Real finest_ = 0;
};

}  // namespace starstate
