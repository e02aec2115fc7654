// The tuned numbers of the sources. docs/thresholds.md lists them for users.
#pragma once

namespace starstate {

// Viscosity and conduction.

/// The step is this many times shorter than the stable one. That keeps a cell at a wall, whose face
/// counts double, free of overshoots.
inline constexpr double kDiffusionMargin = 1.5;

/// A step that needs more substeps than this ends the run, which would otherwise seem to hang.
inline constexpr double kMostSubsteps = 1e6;

// Cutting a laser beam into tubes.

/// Below this angle the apex is so far away that rounding would outweigh the divergence.
inline constexpr double kParallelAngle = 1e-8;

/// Beyond this many waists a Gaussian carries less than 1e-13 of its power.
inline constexpr double kLitWaists = 4;

/// The points on the rim of a 3D beam from which its bounds are found.
inline constexpr int kRimPoints = 720;

/// Gauss points across a tube. One that the rim cuts has a jump to resolve.
inline constexpr int kSmoothPoints = 4;
inline constexpr int kCutPoints = 24;

/// Resolves the profile of a beam that is narrower than the cells.
inline constexpr double kFewestTubesAcross = 16;

/// A tube may be this much wider than its share of those, so that rounding does not halve it again.
inline constexpr double kTubeSlack = 1.001;

/// The widest tube, in cells. Work grows with the square of the tubes across a 3D beam.
inline constexpr double kWidestTube = 1.4;
inline constexpr double kWidestTubeIn3d = 2.1;

/// A fan follows rays up to this cosine from its axis. Flatter ones cross too many cells of a slab.
inline constexpr double kLowestCosine = 0.25;

/// A beam whose origin is within this part of its radius of a plane of symmetry lies in that plane.
inline constexpr double kOnMirror = 1e-9;

/// An overlap below this share of a step is the rounding of an edge that lies on a face.
inline constexpr double kSliver = 1e-11;

// Absorbing it.

/// The largest optical depth across a cell's longest side, which keeps the sums of depths within
/// their fixed point. No light is left long before.
inline constexpr double kOpaqueDepth = 2048;

/// Beyond this optical depth it is dark, which spares the cells there any rounding.
inline constexpr double kDarkDepth = 100;

/// Below this optical depth the difference of two exponentials cancels, and their series is exact.
inline constexpr double kThinDepth = 1e-4;

/// A particle of explosive burns while the front crosses this many cells. Fewer ring; more round
/// off the peak pressure.
inline constexpr double kBurnCells = 1.5;

/// The part of a cell that a detonation front may cross in a step.
inline constexpr double kBurnCourant = 0.5;

/// About the most nodes of the lattice on which a detonation's paths are sought: 37 along each axis
/// of a cube, which takes a few tenths of a second.
inline constexpr double kLightingNodes = 50000;

/// A path may stray from the explosive by this part of the nodes' spacing, so that it can follow a
/// curved surface, and cross from one charge to another that touches it.
inline constexpr double kLightingSlack = 0.03;

/// Liquid against its vapour boils once it lacks less than this part of the latent heat. It must
/// exceed the change of the store from cell to cell, which is a few percent under a resolved beam.
inline constexpr double kSurfaceBoiling = 0.15;
/// The most of such a piece that boils in one step, so that the rest is more than rounding.
inline constexpr double kMostEvaporated = 0.99;

// Surfaces, and the kinetic change of phase.

/// A face across which a fraction changes by less than this has no surface.
inline constexpr double kFaintestSurface = 1e-6;

/// Vapour that is condensing, and fills less than this part of a cell of its liquid, is gone at
/// once.
inline constexpr double kLastPocket = 2 * kFaintestSurface;

/// A long step lasts no longer than new vapour takes to fill this part of a cell. The pressure that
/// drives it is then right to about half of that.
inline constexpr double kLongSwell = 0.04;

/// Boiling makes no less vapour than this part of a cell, so that rounding mixes none.
inline constexpr double kLeastNucleus = 1e-12;

/// One step boils no more than fills this part of a liquid's volume, and condenses no more than
/// this part of a vapour. The next goes on.
inline constexpr double kMostBoiled = 0.25;

/// A vapour is left alone within this part of its temperature of saturation, so that a saturated
/// one does not fill with mixed cells.
inline constexpr double kSupercooling = 3e-4;

/// A column of heights ends in a cell that is this near to full or empty.
inline constexpr double kEndOfColumn = 1e-3;

/// Around an axis, a thread or a drop has heights only if its radius is this part of a cell.
inline constexpr double kLeastRadius = 0.5;

/// The differences of heights need no correction on a sphere of more cells' radius than this.
inline constexpr double kFlatRadius = 1000;

/// A sphere is fitted only to points whose spread decides each of its terms by this much.
inline constexpr double kLeastSpread = 0.01;

/// In degrees, and as far from 180. A flatter surface leaves the columns at a wall too short.
inline constexpr double kLeastContactAngle = 20;

/// A fraction is continued into a body from a point of which known cells bear this part.
inline constexpr double kLeastKnown = 0.5;

}  // namespace starstate
