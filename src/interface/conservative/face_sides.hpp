// The normal velocity and the pressure on each side of a moving face, to second order.
//
// An interface keeps the acceleration, -(1 / rho) dp/dx, continuous. So the pressure is
// reconstructed against mass and not length, which also balances a column under gravity. The
// velocity has a kink there. A limiter would flatten it, and damp a ringing bubble, so slow flow
// takes the slope of the heavier side.
#pragma once

#include <array>

#include "flow/limiters.hpp"
#include "interface/conservative/contact.hpp"
#include "interface/conservative/surroundings.hpp"

namespace starstate::conservative {

/// A stage's input, with valid ghosts.
struct FaceSides {
  const Zone& zone;
  const Surroundings& surroundings;
  const Constituents& constituents;
  const ByteField& content;  ///< As the step began.
  const FlowState& state;
  const CellStore& records;  ///< Of the zone's cells.
  Limiting limiting;
  Vec3 gravity;
  const SolidSurfaces* surfaces = nullptr;

  /// A cell that a wall cuts or nears, at its own centre. Its velocity is left out.
  FaceSide at_center(const ZoneCell& cell) const;

  Vec3 velocity_at_wall(const ZoneCell& cell) const;

  /// Below the face and above it.
  std::array<FaceSide, 2> of(const MovingFace& face, int axis) const;

  /// The velocity of a face between two voids: that of the matter around them.
  double drift(const MovingFace& face, int axis) const;
};

}  // namespace starstate::conservative
