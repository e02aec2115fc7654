#include "interface/level_set/reconstruction.hpp"

#include <algorithm>
#include <cmath>

#include "flow/limiters.hpp"
#include "interface/level_set/thresholds.hpp"

namespace starstate {
namespace {

Primitive minmod(const Primitive& first, const Primitive& second) {
  return combine(first, second, [](double a, double b) { return starstate::minmod(a, b); });
}

Primitive face_of(const Primitive& cell, const Primitive& change) {
  Primitive face = cell + change;
  face.density = std::max(face.density, kThinnestFace * cell.density);
  return face;
}

// Where fluid enters a cell across the interface, the slope is taken from downwind, and only sound
// keeps that stable. A change of velocity that outruns sound would feed on itself.
bool is_under_resolved(const MaterialLaw& law, const Primitive& state, const Primitive& slope) {
  return state.density * dot(slope.velocity, slope.velocity) >
         kSteepestMach * kSteepestMach * law.bulk_modulus(state);
}

// Sound does nothing for a slope of entropy either, so that part fades out unless it is small.
double trusted_density_slope(const MaterialLaw& law, const Primitive& state,
                             const Primitive& slope) {
  const double isentropic = slope.pressure * state.density / law.bulk_modulus(state);
  const double excess = slope.density - isentropic;
  const double roughness = excess / (kSteepestEntropy * state.density);
  return isentropic + excess / (1 + roughness * roughness);
}

}  // namespace

[[gnu::flatten]] Primitive Reconstruction::face_ahead(const Facing& at) const {
  const Index step = at.direction * grid.stride(at.axis);
  const Axis& axis = grid.axis(at.axis);
  SlopeWeights<double> weights{axis.lower_slope[at.place], axis.upper_slope[at.place]};
  if (at.direction < 0) std::swap(weights.behind, weights.ahead);
  const Primitive own = state.at(at.cell);
  return face_of(own, with_limiter(limiting, [&](auto limit) {
                   return combine(
                       own - state.at(at.cell - step), state.at(at.cell + step) - own,
                       [&](double behind, double ahead) { return limit(behind, ahead, weights); });
                 }));
}

[[gnu::flatten]] Primitive Reconstruction::one_sided_half_slope(const Facing& at) const {
  const Index step = at.direction * grid.stride(at.axis);
  const int own_material = material[at.cell];
  if (limiting.kind == Limiter::kNone || material[at.cell + step] != own_material ||
      material[at.cell + 2 * step] != own_material)
    return {};
  const AxisTable& width = grid.axis(at.axis).width;
  const double next_width = width[at.place + at.direction];
  // The stored pressure of a cavitated cell says nothing of the force at the interface. Without it,
  // a slope of density would be one of energy too.
  const MaterialLaw& law = laws[own_material];
  const double min_pressure = law.bounds.min_pressure;
  bool cavitated = false;
  const auto exerting = [&](int cells_ahead) {
    Primitive cell = state.at(at.cell + cells_ahead * step);
    cavitated = cavitated || cell.pressure < min_pressure;
    cell.pressure = std::max(cell.pressure, min_pressure);
    return cell;
  };
  const Primitive own = exerting(0);
  const Primitive next = exerting(1);
  Primitive slope = minmod(
      width[at.place] / (width[at.place] + next_width) * (next - own),
      width[at.place] / (next_width + width[at.place + 2 * at.direction]) * (exerting(2) - next));
  if (is_under_resolved(law, state.at(at.cell), slope)) return {};
  slope.density = cavitated ? 0 : trusted_density_slope(law, own, slope);
  // The interface may lie a whole cell away.
  return is_weak_change(law, own, 2 * slope) ? slope : Primitive{};
}

[[gnu::flatten]] Primitive Reconstruction::face_ahead_of_interface(const Facing& at,
                                                                   const Primitive& half_slope,
                                                                   const Primitive& jump) const {
  const Primitive own = state.at(at.cell);
  if (limiting.kind == Limiter::kNone) return own;
  // The jump is a sound wave along this axis, which has its share of the Courant number.
  const double reach = monotone_reach(limiting.courant / grid.dimension());
  const Primitive room = state.at(at.cell + at.direction * grid.stride(at.axis)) - own - half_slope;
  return face_of(own, half_slope + minmod(reach * jump, room));
}

bool is_weak_change(const MaterialLaw& law, const Primitive& state, const Primitive& change) {
  const Bounds& bounds = law.bounds;
  const double density_room =
      std::min(state.density - bounds.min_density, bounds.max_density - state.density);
  const double pressure_room = std::isfinite(bounds.pressure_floor)
                                   ? state.pressure - bounds.pressure_floor
                                   : kModulusAsRoom * law.bulk_modulus(state);
  return std::abs(change.density) <= kDensityHeadroom * density_room &&
         std::abs(change.pressure) <= kPressureHeadroom * pressure_room;
}

}  // namespace starstate
