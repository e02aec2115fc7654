// The tuned numbers of the rigid bodies. docs/thresholds.md lists them for users.
#pragma once

namespace starstate {

/// A body crosses at most this part of the finest cell in a step, which is less than any cut cell's
/// share of its group.
inline constexpr double kBodyCourant = 0.4;

/// In long steps a free body lags by about this many explicit ones, so that it converges with the
/// mesh.
inline constexpr double kBodyLag = 4;

/// A moving body's surface is made of planes, this many to the finest cell; half as many in 3D.
inline constexpr double kPlanesPerCell = 4;

/// A wall within this part of a cell of a face closes that face.
inline constexpr double kFaceFilm = 1e-6;

/// A sharp edge draws a warning if it stays too thin for more than this many times the thickness
/// that it needs, as one of under 18 degrees does, and for more than this part of its body's size.
/// A plate loses about that part of its lift.
inline constexpr double kThinEdgeLength = 3;
inline constexpr double kThinEdgeShare = 0.02;

/// A probe is covered once it lies this part of the finest cell deep in a moving body. One on the
/// surface of a body that hardly moves, or that slides, goes on reading.
inline constexpr double kCoveredDepth = 0.1;

}  // namespace starstate
