// The tuned numbers of shapes. docs/thresholds.md lists them.
#pragma once

namespace starstate {

/// A crack in an STL surface is closed if it is narrower than this part of the surface's diagonal.
/// Files with six digits leave cracks of up to half as much.
inline constexpr double kWidestCrack = 1e-5;

/// An STL part this many times as wide as the mesh, along every axis, draws a warning. One drawn in
/// millimetres for a deck in metres is a hundred times or more, unless it is tiny.
inline constexpr double kOversizedPart = 20;

/// A triangle narrower than this part of its length counts as its edges: its normal is rounding.
inline constexpr double kNarrowestTriangle = 1e-10;

/// Two triangles lie in one plane if they part by less than this part of a box that they cross.
/// That covers the rounding of a file with six digits, on a part a hundred cells wide.
inline constexpr double kOnePlane = 1e-4;

/// A formula's surface is first sought among at most this many corners of cells: 64 along each axis
/// in 3D, which takes a few hundredths of a second.
inline constexpr double kShapeSamples = 262144;

/// A formula's slope is measured over this part of the finest cell. That leaves 1e-6 of the error
/// of a difference over a cell, and loses three digits more to rounding.
inline constexpr double kSlopeStep = 1e-3;

/// A formula jumps if it is this much steeper at its zero than between the samples on either side.
/// A smooth one that the samples resolve is at most about twice as steep.
inline constexpr double kSteepestZero = 8;

/// A formula's zero between two points is placed by this many halvings: to 1e-9 of their distance.
inline constexpr int kZeroHalvings = 30;

}  // namespace starstate
