// Where on its side an inflow enters, and in what state.
#pragma once

#include "flow/sides.hpp"

namespace starstate {

/// Of the face that a cell of the side's edge has on it: all or nothing, as its middle decides.
Opening whole_opening(const Grid& grid, const DomainSide& side, const Cell& cell);

/// The true part of that face, if the rim of the patch crosses it.
std::optional<Opening> partial_opening(const Grid& grid, const DomainSide& side, const Cell& cell);

/// Throws InputError if a formula or a table gives an impossible state there.
Primitive prescribed_state(const BoundarySide& side, const Vec3& point, double time);

}  // namespace starstate
