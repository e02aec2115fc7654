// MUSCL slope limiters. Each gives the change from a cell's centre to its upper face, from the
// differences to the cells below and above.
#pragma once

#include "flow/options.hpp"
#include "flow/simd.hpp"

namespace starstate {

/// See Axis::lower_slope.
template <class Real>
struct SlopeWeights {
  Real lower;
  Real upper;
};

/// The central slope, cut to `reach` times the smaller difference: 1/2 is minmod and 1 is MC.
struct GeneralisedMinmod {
  double reach;

  template <class Real>
  Real operator()(Real below, Real above, const SlopeWeights<Real>& weights) const {
    const Real central = weights.lower * below + weights.upper * above;
    const Real most = larger(reach * smaller(below, above), Real(0));
    const Real least = smaller(reach * larger(below, above), Real(0));
    return smaller(larger(central, least), most);
  }
};

struct VanLeer {
  template <class Real>
  Real operator()(Real below, Real above, const SlopeWeights<Real>& /*weights*/) const {
    const Real product = below * above;
    return select(product > 0, product / (below + above), Real(0));
  }
};

/// Calls `use` with the limiter that the scheme names.
template <class Use>
auto with_limiter(Limiter limiter, Use&& use) {
  if (limiter == Limiter::kVanLeer) return use(VanLeer{});
  if (limiter == Limiter::kNone) return use(GeneralisedMinmod{0});
  return use(GeneralisedMinmod{limiter == Limiter::kMc ? 1 : 0.5});
}

}  // namespace starstate
