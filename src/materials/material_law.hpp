// A material as the flow solver sees it: its equation of state, and the bounds that keep its
// states inside that equation's domain.
#pragma once

#include <vector>

#include "materials/material.hpp"
#include "materials/primitive.hpp"

namespace starstate {

struct Bounds {
  double min_pressure = -kInfinity;    ///< Exerted by a cavitated cell, which keeps its energy.
  double pressure_floor = -kInfinity;  ///< A cell below this is raised to it: a repair.
  double min_density = 0;              ///< Stands for a vacuum.
  double max_density = kInfinity;
  double vapor_density = 0;       ///< See HasVaporBranch.
  double min_vapor_pressure = 0;  ///< In place of min_pressure, below that density.
  /// Gives a signal speed to a cavitated or overstretched cell, which has none.
  double min_sound_speed_squared = 0;
  /// Whether min_pressure only stands for zero, below which a gas owes energy.
  bool is_gas = false;
};

/// The pressure that a material exerts, from the one that FlowState stores: no less than its
/// min_pressure, and no tension once it is vapour. For a number or a SIMD vector.
template <bool kMayBeVapor = true, class Real>
Real exerted_pressure(const Bounds& bounds, Real density, Real pressure) {
  using Math = Elementary<Real>;
  const Real held = Math::larger(pressure, bounds.min_pressure);
  if constexpr (!kMayBeVapor) return held;
  return Math::select(density < bounds.vapor_density,
                      Math::larger(pressure, bounds.min_vapor_pressure), held);
}

struct MaterialLaw {
  Eos eos;
  Bounds bounds;
  /// Of a liquid or a solid at rest, if the material says what that is. A gas has no scale of its
  /// own, and takes the lowest that it starts with, or any material's if it is absent.
  double typical_density = 0;
  double typical_sound_speed_squared = 0;  ///< Likewise.
  double shock_slope = 0;                  ///< Of shock speed against particle speed.

  double exerted(const Primitive& state) const {
    return exerted_pressure(bounds, state.density, state.pressure);
  }
  double energy_density(const Primitive& state) const;  ///< Internal and kinetic, per volume.
  double bulk_modulus(const Primitive& state) const;    ///< rho c^2, never below the bound.
};

using MaterialLaws = std::vector<MaterialLaw>;

/// A state that a run starts with, or takes in.
struct TypicalState {
  int material = 0;
  Primitive state;
};

struct Scales {
  double density = kInfinity;
  double sound_speed_squared = kInfinity;
};

struct MaterialScales {
  int material = 0;
  Scales scales;
};

MaterialScales scales_of(const TypicalState& typical, const Materials& materials);

/// What becomes of a state that has left the domain of its equation of state.
enum class Floors {
  kOnState,     ///< It is raised into the domain, as the level set needs.
  kOnPressure,  ///< It keeps its energy, however low. Only the pressure that it exerts is bounded.
};

/// `in_run` has the scales of the states that the run meets. They set the floors that stand for a
/// vacuum. What a liquid or a solid can bear, and where it is vapour, follow from the material
/// alone.
MaterialLaws make_laws(const Materials& materials, const std::vector<MaterialScales>& in_run,
                       Floors floors);

/// The materials with their laws' equations of state, which may have a vapour branch.
Materials with_laws(Materials materials, const MaterialLaws& laws);

}  // namespace starstate
