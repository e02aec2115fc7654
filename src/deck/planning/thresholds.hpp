// The tuned numbers by which a run chooses its cells. docs/thresholds.md lists them for users.
// They are fitted to the examples' meshes that were made by hand.
#pragma once

namespace starstate::planning {

/// `fine` has this many times the cells of `normal` along each axis, and that of `coarse`.
inline constexpr double kResolutionStep = 1.5;

/// Away from what matters, a cell is wider than the last by this part, in 1D, 2D and 3D.
inline constexpr double kGrowthIn1d = 0.01;
inline constexpr double kGrowthIn2d = 0.08;
inline constexpr double kGrowthIn3d = 0.2;

/// No mesh has more cells than this, in 2D and 3D. A 1D mesh has the first.
inline constexpr double kMostCellsIn2d = 2e5;
inline constexpr double kMostCellsIn3d = 1.5e6;

/// A front is followed to the gauges on the finest cells that take no more than this many updates.
inline constexpr double kShockWork = 8e8;

/// Cells to the radius of a charge: on a mesh of one axis, on any other, and on the way of its
/// front to a gauge.
inline constexpr double kCellsInCharge = 30;
inline constexpr double kFewestInCharge = 10;
inline constexpr double kCellsInFront = 6;

/// A charge with fewer cells to its radius draws a warning, if there are probes.
inline constexpr double kCoarseCharge = 6;

/// Cells to a bubble's largest radius, in 2D. Near its centre there are twice as many.
inline constexpr double kCellsInBubble = 36;

/// Cells to a projectile's radius and to a beam's, and through a wall, in 2D.
inline constexpr double kCellsInProjectile = 16;
inline constexpr double kCellsInBeam = 12;
inline constexpr double kCellsInWall = 6.4;

/// Cells from a point of impact to the end of the fine ones, in 2D.
inline constexpr double kCellsInCrater = 100;

/// A 3D mesh has this part of each of those counts.
inline constexpr double kShareIn3d = 0.4;

/// With no event to follow, so many equal cells span the longest axis in 2D; in 1D five times that.
inline constexpr double kPlainCells = 200;

}  // namespace starstate::planning
