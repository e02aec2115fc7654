// The tuned numbers of the walls of rigid bodies. docs/thresholds.md lists them for users.
#pragma once

namespace starstate {

/// A cell that is open by less than this part of its volume joins a neighbour.
inline constexpr double kLeastHost = 0.5;

/// A group with less volume than this, over its widest faces, has those narrowed in proportion. A
/// plane wall leaves more, so only a gap or a sharp hollow is affected. Between a body and a
/// side of the mesh the fluid bounces off two walls, and needs kLeastHost.
inline constexpr double kLeastRoom = 0.4;

/// A sliver with no host stays open while it grows by less than this part of itself in a step.
inline constexpr double kSlowOpening = 0.1;

/// A face that is open or closed but for this part is wholly so, and a volume that changes by less
/// has not changed: both come from rounding.
inline constexpr double kWallRounding = 1e-9;

/// A gap that opens from nothing is given this part of the density that was last there.
inline constexpr double kGapSeed = 1e-9;

/// A fluid that sticks to a wall is taken to lie at least this many cells from it.
inline constexpr double kLeastWallDistance = 0.25;

}  // namespace starstate
