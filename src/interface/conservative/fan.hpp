// The front of a gas that bursts into something much lighter. A cell there holds the whole tail of
// a rarefaction. If it were handed on as uniform, the energy of that motion would become heat, and
// the front would run far ahead. So the piece is given the slopes of a simple wave,
//
//     d rho = dp / c^2,    d(rho e) = (rho e + p) dp / (rho c^2),    du = -+ dp / (rho c),
//
// as steep as both its density and its energy fall from the cell behind it.
#pragma once

#include "materials/constituent.hpp"

namespace starstate::conservative {

/// The changes across the piece, from its back to its front. The first two are per volume.
struct Fan {
  double density = 0;
  double energy = 0;
  double velocity = 0;  ///< Towards the front.
};

struct FanNeighbours {
  double density_behind = 0;  ///< Of the same material.
  double energy_behind = 0;   ///< Likewise, per volume.
  double density_ahead = 0;   ///< Of the whole cell, which lacks the material.
};

/// Of second order in a resolved flow, and zero for a condensed material.
Fan fan_in(const Constituent& gas, const Piece& piece, const FanNeighbours& near);

}  // namespace starstate::conservative
