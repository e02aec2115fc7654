// The tuned numbers of the level-set method. docs/thresholds.md lists them for users.
// Lengths are in cells.
#pragma once

namespace starstate {

// Moving the level set.

/// Added to WENO's measures of smoothness. The slopes are of order one, and only a kink should
/// change the weights. With the usual 1e-6 they answer the ripples of the extended velocity, and a
/// disk loses 4% in a turn.
inline constexpr double kWenoSmoothness = 0.1;

/// The least weight of a crossing, and that of a neighbour from which the velocity is extended.
/// They keep a mean defined where all the distances that weight it vanish.
inline constexpr double kLeastCrossingWeight = 1e-12;
inline constexpr double kLeastExtensionWeight = 1e-6;

// Keeping it a distance.

/// A value this near the eikonal distance is left alone: advection is the more accurate of the two.
inline constexpr double kDistanceTolerance = 0.1;

/// The error allowed for in a distance, when the materials near a cell are sought. It must exceed
/// what reinitialisation tolerates.
inline constexpr double kDistanceError = 0.125;

/// A cell beside an interface is rescaled only if its slope lies outside this range. The upper
/// bound spares a right-angled corner, whose one-sided slope is sqrt(2).
inline constexpr double kFlattestRim = 0.8;
inline constexpr double kSteepestRim = 1.45;

/// A larger fall from one cell to the next is not that of a distance, and the eikonal solver takes
/// a first-order difference there.
inline constexpr double kSteepestFall = 1.5;

/// At the start, the band is built in this many passes for each of its layers. One would reach the
/// outermost; the others let the second-order differences settle.
inline constexpr int kPassesPerLayer = 4;

// Thin sheets, narrow gaps and triple points.

/// A face that only grazes a wall places it badly. Every normal has a component above this.
inline constexpr double kLeastFacing = 0.5;

/// Three materials meet near a cell if they all lie within about this distance of it.
inline constexpr int kJunctionReach = 2;

/// A contact line has a direction only if the cells of its two materials lie this far to either
/// side of it, on average.
inline constexpr double kLeastLineOffset = 0.1;

/// A cell that counts down to an interface's arrival keeps the count as a part of its distance to a
/// wall. That distance is taken as at least this, or the count would be lost.
inline constexpr double kLeastWallDistance = 1e-3;

/// A crowded cell's distance gives way to that of its walls by at most this part of their travel,
/// so that a layer at rest stays as it is.
inline constexpr double kWallCorrection = 0.5;

// The states at an interface.

/// A crossing slides along its axis as 1 / n, where n is the normal's component along it. Where n^2
/// is below this the interface nearly follows the axis, and the slide is cut short.
inline constexpr double kGrazingSquared = 0.2;

/// Differences of slip velocity beyond this Mach number are taken from upwind. Eddies on the
/// staircase of an oblique interface grow to about as much. A lower one costs mass in thin jets.
inline constexpr double kSlipMach = 0.07;

/// A side has no slope if its velocity changes by more than this Mach number in half a cell. The
/// slope may come from downwind, and only sound keeps that stable.
inline constexpr double kSteepestMach = 0.25;

/// The slope of entropy fades out beyond this part of the density in half a cell, since sound does
/// nothing to keep it stable.
inline constexpr double kSteepestEntropy = 0.03;

/// An extrapolation may use these parts of the room that the density and the pressure have to their
/// bounds, and so stays well inside the domain. A pressure with no floor has a part of rho c^2.
inline constexpr double kDensityHeadroom = 0.25;
inline constexpr double kPressureHeadroom = 0.5;
inline constexpr double kModulusAsRoom = 0.25;

/// A cavitated side is a spray once its rho c^2 has fallen to this part of that at min_pressure.
/// Until then its own equation of state still describes how it closes.
inline constexpr double kSprayModulus = 0.5;

/// A spray is an ideal gas of this gamma, and so resists with about (gamma + 1) / 2 rho du^2.
inline constexpr double kSprayGamma = 5;

/// A spray's pressure exceeds the one that it exerts by at least this part, which survives
/// rounding, so that it lies above its own min_pressure.
inline constexpr double kSprayExcess = 1e-12;

/// A side whose star density is below this part of its own has expanded into a vacuum.
inline constexpr double kEmptiedSide = 1e-3;

/// The most secant steps towards a pressure that carries sound. rho c^2 is nearly linear in
/// pressure, so the first usually finds it.
inline constexpr int kSoundAttempts = 8;

// Gas in a closing gap.

/// What lies in a gap may be removed only below this part of the density of either wall.
inline constexpr double kDensestTrapped = 0.5;

/// Walls that approach at less than this Mach number of the gas are at rest but for rounding.
inline constexpr double kSlowestClosing = 1e-6;

/// Gas is removed even from a gap wider than a cell once its sound is this many times as fast as
/// the walls' sound and their approach together. It would otherwise set the time step.
inline constexpr double kOverheatedSound = 2;

/// The last cell of a fragment is booked as this full, since its true content is unknown.
inline constexpr double kFragmentFill = 0.5;

// The initial state and inflows.

/// A shape's surface is found between two centres by this many halvings, which reach round-off.
inline constexpr int kSurfaceHalvings = 50;

/// The step of the differences that give a shape's normal: small enough to miss a nearby corner.
inline constexpr double kNormalStep = 1e-4;

/// A shape's own distance is taken if it agrees this well with that to the tangent plane. Otherwise
/// it measures to a face that is no interface.
inline constexpr double kShapeAgreement = 0.1;

/// The edge of an inflow's patch is sought this far along the side, and then placed by this many
/// halvings. Only the ghosts on the wall of the jet ask for it.
inline constexpr int kNozzleReach = 2;
inline constexpr int kNozzleHalvings = 10;

}  // namespace starstate
