#include "interface/reconstruction.hpp"

#include <algorithm>
#include <cmath>

#include "flow/point_flux.hpp"

namespace starstate {
namespace {

double minmod(double a, double b) {
  return std::max(std::min(a, b), 0.0) + std::min(std::max(a, b), 0.0);
}

}  // namespace

Primitive Reconstruction::half_slope(Index cell, int axis, int place) const {
  const Index stride = grid.stride(axis);
  const bool same_below = material[cell - stride] == material[cell];
  const bool same_above = material[cell + stride] == material[cell];
  if (same_below && same_above) {
    const Primitive own = state.at(cell);
    return starstate::half_slope(limiter, grid.axis(axis), place, own - state.at(cell - stride),
                                 state.at(cell + stride) - own);
  }
  if (limiter == Limiter::kNone || (!same_below && !same_above)) return {};
  return one_sided_half_slope(cell, axis, place, same_above ? 1 : -1);
}

Primitive Reconstruction::one_sided_half_slope(Index cell, int axis, int place, int inward) const {
  const Index step = inward * grid.stride(axis);
  if (material[cell + 2 * step] != material[cell]) return {};
  const AxisTable& center = grid.axis(axis).center;
  const double half_width = 0.5 * grid.axis(axis).width[place];
  const Primitive own = state.at(cell);
  const Primitive next = state.at(cell + step);
  const Primitive near = half_width / (center[place + inward] - center[place]) * (next - own);
  const Primitive far = half_width / (center[place + 2 * inward] - center[place + inward]) *
                        (state.at(cell + 2 * step) - next);
  const Primitive slope = combine(near, far, minmod);
  // The interface may lie a whole cell away.
  return is_gentle(closures[material[cell]], own, 2 * slope) ? slope : Primitive{};
}

bool is_gentle(const Closure& closure, const Primitive& state, const Primitive& change) {
  const Bounds& bounds = closure.bounds;
  const double density_room =
      std::min(state.density - bounds.min_density, bounds.max_density - state.density);
  const double pressure_room =
      state.pressure - std::max(bounds.pressure_floor, bounds.min_pressure);
  return std::abs(change.density) <= 0.25 * density_room &&
         std::abs(change.pressure) <= 0.5 * pressure_room;
}

}  // namespace starstate
