// The tuned numbers of the solids. docs/thresholds.md lists them for users.
#pragma once

namespace starstate {

/// In a step, the wave that the shear modulus alone would carry crosses at most this many of the
/// finest cells, summed over the axes. It is taken at the lowest density that has strength, and at
/// no less than that part of the first. The leapfrog is stable up to 2.
inline constexpr double kShearCourant = 1.2;
inline constexpr double kThinnestSolid = 0.5;

/// In a step a longitudinal wave crosses at most this many of the finest cells, summed likewise.
/// With more, the error in time spoils a wave's second order on coarse meshes.
inline constexpr double kElasticCourant = 0.67;

/// A cell holds a solid's surface if the solids leave this part of it. Less is rounding.
inline constexpr double kLeastGap = 1e-13;

/// An overloaded cell holds its spall stress for as long as sound takes to cross this many cells.
/// The pull that a faster break sends out would be too narrow for the mesh, and fade on its way.
inline constexpr double kBreakingCells = 12;

/// It breaks sooner if it has lost this part of its density: the porosity at which the voids in a
/// ductile metal join (Tvergaard and Needleman, Acta Metall. 32, 1984).
inline constexpr double kJoinedPorosity = 0.15;

/// Johnson and Cook's strain at fracture is fitted up to this triaxiality, and is held beyond it.
/// Under pressure it is held beyond the second, where it is already too large to reach.
inline constexpr double kLargestTriaxiality = 1.5;
inline constexpr double kLargestConfinement = 20;

/// A fit that gives no strain at fracture gives this: the material breaks as it yields.
inline constexpr double kLeastFractureStrain = 1e-9;

}  // namespace starstate
