// MUSCL limiters. Each gives the change from a cell's centre to one of its faces, from the changes
// that lead up to the cell from behind and on to the cell ahead.
#pragma once

#include "flow/options.hpp"
#include "flow/simd.hpp"
#include "flow/thresholds.hpp"

namespace starstate {

/// The smaller in size of two changes, or zero if they disagree.
inline double minmod(double a, double b) {
  return larger(smaller(a, b), 0.0) + smaller(larger(a, b), 0.0);
}

/// See Axis::lower_slope.
template <class Real>
struct SlopeWeights {
  Real behind;
  Real ahead;
};

/// Van Leer's kappa scheme, cut off so that it makes no new extremum. On a graded axis it is still
/// exact for a straight line.
struct KappaLimiter {
  double kappa;
  double reach_behind;  ///< The most that the result may be, in parts of the change behind.
  double reach_ahead;

  template <class Real>
  Real operator()(Real behind, Real ahead, const SlopeWeights<Real>& weights) const {
    const Real smooth =
        ((1 - kappa) * weights.behind) * behind + ((1 + kappa) * weights.ahead) * ahead;
    const Real first = reach_behind * behind;
    const Real second = reach_ahead * ahead;
    const Real most = larger(smaller(first, second), Real{0});
    const Real least = smaller(larger(first, second), Real{0});
    return smaller(larger(smooth, least), most);
  }
};

struct VanLeer {
  template <class Real>
  Real operator()(Real behind, Real ahead, const SlopeWeights<Real>& /*weights*/) const {
    const Real product = behind * ahead;
    return select(product > 0, product / (behind + ahead), Real{0});
  }
};

/// Moves another limiter's result, by `weight`, towards the nearest one within a smaller reach.
template <class Limit, class Real>
struct Flattened {
  Limit limit;
  Real reach_behind;
  Real reach_ahead;
  Real weight;

  Real operator()(Real behind, Real ahead, const SlopeWeights<Real>& weights) const {
    const Real steep = limit(behind, ahead, weights);
    const Real first = reach_behind * behind;
    const Real second = reach_ahead * ahead;
    const Real most = larger(smaller(first, second), Real{0});
    const Real least = smaller(larger(first, second), Real{0});
    return steep + weight * (smaller(larger(steep, least), most) - steep);
  }
};

/// The steepest reach at which a cell still cannot overshoot the one behind it in one stage.
inline double monotone_reach(double courant) { return std::clamp(1 / courant - 1, 1.0, 3.0); }

/// Calls `use` with the limiter.
template <class Use>
auto with_limiter(const Limiting& limiting, Use&& use) {
  if (limiting.kind == Limiter::kVanLeer) return use(VanLeer{});
  KappaLimiter limiter{0, 0, 0};
  if (limiting.kind == Limiter::kMinmod) limiter = {0, 0.5, 0.5};
  if (limiting.kind == Limiter::kMc) limiter = {0, 1, 1};
  if (limiting.kind == Limiter::kKoren)
    limiter = {limiting.kappa, monotone_reach(limiting.courant), 1};
  return use(limiter);
}

}  // namespace starstate
