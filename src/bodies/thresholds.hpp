// The tuned numbers of the rigid bodies. docs/thresholds.md lists them for users.
#pragma once

namespace starstate {

/// A body crosses at most this part of the finest cell in a step, which is less than any cut cell's
/// share of its group.
inline constexpr double kBodyCourant = 0.4;

/// A moving body's surface is made of planes, this many to the finest cell; half as many in 3D.
inline constexpr double kPlanesPerCell = 4;

/// A wall within this part of a cell of a face closes that face.
inline constexpr double kFaceFilm = 1e-6;

}  // namespace starstate
