// Slopes next to an interface, which never reach across it.
#pragma once

#include "flow/options.hpp"
#include "interface/level_set/band.hpp"
#include "materials/material_law.hpp"

namespace starstate {

/// A cell, looking along an axis.
struct Facing {
  Index cell;
  int axis;
  int place;      ///< The cell's number along the axis.
  int direction;  ///< +1 or -1.
};

struct Reconstruction {
  const Grid& grid;
  const MaterialLaws& laws;
  const ByteField& material;
  const FlowState& state;
  Limiting limiting;

  /// The state at the face ahead, by MUSCL. Both neighbours must hold the cell's material.
  Primitive face_ahead(const Facing& at) const;

  /// The change from the centre to the face ahead, of a cell with an interface behind it. It is
  /// zero where the material is too thin, or too far from smooth, to be extrapolated.
  Primitive one_sided_half_slope(const Facing& at) const;

  /// The state at the face ahead of such a cell. `jump` leads from the star state to the cell's
  /// own at the face behind. A wave that the interface has just sent out has not yet crossed the
  /// cell, so the face keeps the state ahead for as long as that is monotone.
  Primitive face_ahead_of_interface(const Facing& at, const Primitive& half_slope,
                                    const Primitive& jump) const;
};

/// Whether a state can take the change, in either direction, and stay well inside its domain.
bool is_weak_change(const MaterialLaw& law, const Primitive& state, const Primitive& change);

}  // namespace starstate
