// A material as the flow solver sees it: its equation of state, and the bounds that keep its
// states inside that equation's domain.
#pragma once

#include <vector>

#include "flow/material.hpp"
#include "flow/state.hpp"

namespace starstate {

struct Bounds {
  double min_pressure = -kInfinity;    ///< Exerted by a cavitated cell, which keeps its energy.
  double pressure_floor = -kInfinity;  ///< A cell below this is raised to it: a repair.
  double min_density = 0;              ///< Stands for a vacuum.
  double max_density = kInfinity;
  double vapor_density = 0;  ///< See HasVaporBranch.
  /// Gives a signal speed to a cavitated or overstretched cell, which has none.
  double min_sound_speed_squared = 0;
};

struct Closure {
  Eos eos;
  Bounds bounds;
  double typical_density = 0;  ///< The lowest that it starts with, or any material's if absent.

  double energy_density(const Primitive& state) const;  ///< Internal and kinetic, per volume.
  double bulk_modulus(const Primitive& state) const;    ///< rho c^2, never below the bound.
};

using Closures = std::vector<Closure>;

/// A state that a run starts with, or takes in, from which the bounds get their scale.
struct TypicalState {
  int material = 0;
  Primitive state;
};

Closures make_closures(const Materials& materials, const std::vector<TypicalState>& typical);

/// The materials with their closures' equations of state, which may have a vapour branch.
Materials as_closed(Materials materials, const Closures& closures);

}  // namespace starstate
