// The pressure p* and the velocity u* of a face that moves with the contact between two cells.
//
// Each side's wave links them by p* - p = -+ W (u* - u), where W is its mass flux. Between
// different materials the exact solver finds W. Within one, and against a void, W = rho (c + s du)
// for a side that is compressed by du, with du taken from the acoustic solution (Dukowicz, J.
// Comput. Phys. 61, 1985).
#pragma once

#include "flow/packs.hpp"
#include "interface/mixed_cells.hpp"
#include "materials/constituent.hpp"
#include "starstate/riemann.hpp"

namespace starstate::conservative {

struct FaceSide {
  int content = 0;  ///< Its material, or kMixed.
  double density = 0;
  double velocity = 0;  ///< Along the face's axis.
  double pressure = 0;  ///< Exerted.
  bool is_cavitated = false;
  Acoustics acoustics = {};
};

/// What the approximate solver needs of a side. For a number or a SIMD vector.
template <class Real>
struct Wave {
  Real density;  ///< Zero in a void.
  Real velocity;
  Real pressure;
  Real sound;
  Real shock_slope;
  Real min_pressure;

  /// The speed of its wave through it, if the face runs into it at `push`.
  Real speed(Real push) const { return sound + shock_slope * larger(push, Real{0}); }
};

inline Wave<double> wave_of(const FaceSide& side) {
  const Acoustics& own = side.acoustics;
  const double sound = side.density > 0 ? std::sqrt(own.modulus / side.density) : 0;
  return {side.density, side.velocity, side.pressure, sound, own.shock_slope, own.min_pressure};
}

template <class Real>
struct ContactOf {
  Real pressure{};
  Real velocity{};
};
using Contact = ContactOf<double>;

/// A liquid's vapour pressure does not count against a thinner gas: it would push that gas for
/// ever, with no vapour to follow it.
template <class Real>
Real floor_at_face(Real min_pressure) {
  return smaller(min_pressure, Real{0});
}

/// Where the sides part faster than they can expand, the face follows the heavier.
template <class Side, class Real>
Real following(const Side& lower, const Side& upper, Real left, Real right) {
  return (lower.density * left + upper.density * right) / (lower.density + upper.density);
}

/// Whether the two sides' heaviest materials differ, with no void about.
inline bool needs_exact_solver(const FaceSide& lower, const FaceSide& upper) {
  return lower.acoustics.heaviest != upper.acoustics.heaviest && !lower.acoustics.has_void &&
         !upper.acoustics.has_void;
}

/// At least one side must have mass.
template <class Real>
ContactOf<Real> approximate_contact(const Wave<Real>& lower, const Wave<Real>& upper) {
  const Real closing = lower.velocity - upper.velocity;
  const Real drop = lower.pressure - upper.pressure;
  const Real left_impedance = lower.density * lower.sound;
  const Real right_impedance = upper.density * upper.sound;
  const Real per_impedance = 1 / (left_impedance + right_impedance);
  const Real left = lower.density * lower.speed((right_impedance * closing - drop) * per_impedance);
  const Real right = upper.density * upper.speed((left_impedance * closing + drop) * per_impedance);
  const Real per_flux = 1 / (left + right);
  ContactOf<Real> contact{
      ((right * lower.pressure + left * upper.pressure) + left * right * closing) * per_flux,
      ((left * lower.velocity + right * upper.velocity) + drop) * per_flux};

  const Real floor = larger(smaller(lower.min_pressure, upper.min_pressure),
                            floor_at_face(larger(lower.min_pressure, upper.min_pressure)));
  if (const auto parts = contact.pressure < floor; any_of(parts)) {
    const Real followed = following(lower, upper, lower.velocity + (lower.pressure - floor) / left,
                                    upper.velocity - (upper.pressure - floor) / right);
    contact = {select(parts, floor, contact.pressure), select(parts, followed, contact.velocity)};
  }
  if (const auto is_free = lower.density == 0 || upper.density == 0; any_of(is_free)) {
    const Real free = select(upper.density == 0, lower.velocity + lower.pressure * per_impedance,
                             upper.velocity - upper.pressure * per_impedance);
    contact = {select(is_free, Real{0}, contact.pressure), select(is_free, free, contact.velocity)};
  }
  return contact;
}

inline Contact approximate_contact(const FaceSide& lower, const FaceSide& upper) {
  return approximate_contact(wave_of(lower), wave_of(upper));
}

/// A mixed cell pushes a lighter neighbour as a piston would, and yet the remap lets its own thin
/// gas follow. That pumps heat into the neighbour without bound. So gas whose sound is faster than
/// that of either material at the start gives heat to the mixed cell, in proportion to the velocity
/// by which it misses the face. That vanishes where the flow is resolved. Upward, per area and
/// time.
double cooling_flux(const Constituents& constituents, const std::array<FaceSide, 2>& sides,
                    double velocity);

class ExactContacts {
 public:
  /// The constituents must outlive it.
  ExactContacts(const Materials& materials, const Constituents& constituents,
                const riemann::Options& options);

  /// A solve that does not converge is counted, and gives the approximate contact. Throws
  /// std::domain_error for a state that is not finite.
  Contact solve(const FaceSide& lower, const FaceSide& upper);

  riemann::Solver& solver() { return solver_; }
  const riemann::Solver& solver() const { return solver_; }

 private:
  riemann::Side pose(const FaceSide& side, int stand_in);

  const Constituents& constituents_;
  riemann::Solver solver_;
};

}  // namespace starstate::conservative
