// The constants of the scheme in strong shocks. docs/shocks.md says what they are for.
#pragma once

namespace starstate {

/// A shock's strength is its jump in velocity over the sound speed. Below the first of these the
/// scheme is unchanged, and from the second it is changed in full. At a third of them the shock of
/// an underwater explosion is smeared. At twice them the tail of a strong shock is missed, and
/// ripples grow there at small Courant numbers.
inline constexpr double kShockOnset = 0.15;
inline constexpr double kFullShock = 0.3;

/// Across a shock, the most that a face may differ from its cell, in parts of the smaller change to
/// a neighbour. This is the minmod limiter. With 0.75, a shock in a nearly isothermal gas cannot
/// leave a wall.
inline constexpr double kReachInShock = 0.5;

/// A shock is sought this many cells each way along a face, which takes in its tail. Along the
/// face's normal the stencil has room for one.
inline constexpr int kTransverseReach = 2;

}  // namespace starstate
