// Finds the faces that lie in a strong shock.
//
// Along each axis, a shock's strength at a cell is
//
//     s = min((u[-n] - u[+n]) / c, |p[+n] - p[-n]| / (rho c^2)),
//
// whose two terms are equal in a sound wave. A contact or a material interface has neither jump, a
// shear layer has no jump of pressure, and in an expansion the first term is negative. The test is
// that of Colella and Woodward (J. Comput. Phys. 54, 1984, appendix), scaled so as to serve liquids
// and solids too. A more dissipative flux on the faces that a shock runs along is Quirk's cure for
// the carbuncle (Int. J. Numer. Meth. Fluids 18, 1994).
#pragma once

#include "flow/face_state.hpp"
#include "flow/shock_thresholds.hpp"

namespace starstate {

/// The reconstructed states at a SIMD vector of faces.
template <int D>
struct FaceSides {
  FaceState<Pack, D> left;
  FaceState<Pack, D> right;
};

/// Each runs from 0 to 1.
struct ShockWeights {
  Pack shock;       ///< How far the face is in a shock, whichever way that moves.
  Pack transverse;  ///< The part of that which is due to a shock moving along the face.
};

/// For a row of faces. Axes are in the faces' frame, so the first is their normal. The cells to
/// either side may hold another material, so only their velocity and pressure are read.
template <int D>
class ShockSensor {
 public:
  /// `primitive` points to the cells above the faces.
  ShockSensor(const Variables<const double*, D>& primitive, const std::array<Index, D>& strides,
              double min_pressure)
      : primitive_(primitive), strides_(strides), min_pressure_(min_pressure) {}

  /// A cheap test of the velocities alone. Where it is false, both weights are zero.
  PackMask suspects(int i, const FaceSides<D>& sides) const {
    Pack drop = 0;
#pragma GCC unroll 3
    for (int a = 0; a < D; ++a)
      drop = larger(drop, larger(velocity_drop(a, i), velocity_drop(a, i - strides_[0])));
    const Pack scaled = drop * drop * (1 / (kShockOnset * kShockOnset));
    return scaled * sides.left.density > sides.left.modulus ||
           scaled * sides.right.density > sides.right.modulus;
  }

  ShockWeights weights(int i, const FaceSides<D>& sides) const {
    const auto& [left, right] = sides;
    // The softer side is the one ahead of the shock.
    const Pack slowness = sqrt(larger(left.density / left.modulus, right.density / right.modulus));
    const Pack compliance = 1 / smaller(left.modulus, right.modulus);
    const auto strength = [&](int a) {
      const auto at = [&](Index cell) {
        return smaller(velocity_drop(a, cell) * slowness, pressure_jump(a, cell) * compliance);
      };
      return larger(larger(at(i), at(i - strides_[0])), 0.0);
    };
    const Pack normal = strength(0);
    Pack transverse = 0;
    for (int a = 1; a < D; ++a) transverse = larger(transverse, strength(a));
    // Roughly the squared cosine between the face and the shock's motion. A sudden switch would put
    // a kink in a curved shock.
    const Pack alignment =
        transverse / (larger(transverse, kShockOnset) + double{kTransverseReach} * normal);
    return {ramp(larger(normal, transverse)), alignment * ramp(transverse)};
  }

 private:
  Index reach(int axis) const { return (axis == 0 ? 1 : kTransverseReach) * strides_[axis]; }

  Pack velocity_drop(int axis, Index cell) const {
    const double* velocity = primitive_[1 + axis] + cell;
    return load(velocity - reach(axis)) - load(velocity + reach(axis));
  }

  // The stored pressure of a cavitated cell is not one that it exerts.
  Pack pressure_jump(int axis, Index cell) const {
    const double* pressure = primitive_.back() + cell;
    return abs(larger(load(pressure + reach(axis)), min_pressure_) -
               larger(load(pressure - reach(axis)), min_pressure_));
  }

  static Pack ramp(Pack strength) {
    return smaller(larger((strength - kShockOnset) * (1 / (kFullShock - kShockOnset)), 0.0), 1.0);
  }

  const Variables<const double*, D>& primitive_;
  const std::array<Index, D>& strides_;
  double min_pressure_;
};

}  // namespace starstate
