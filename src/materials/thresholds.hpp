// The tuned numbers of the materials' limits. docs/thresholds.md lists them for users.
#pragma once

namespace starstate {

/// The level set's lowest density, and the lowest pressure of a gas, in parts of the material's
/// lowest density and rho c^2 at the start.
inline constexpr double kNearVacuum = 1e-10;

/// The conservative method's lowest density, in the same parts. It only keeps products of
/// densities within the range of a double, and adds no mass that a sum could show.
inline constexpr double kDeepVacuum = 1e-30;

/// The level set's lowest density of a cavitated material, in parts of its vapour density. A
/// cavity need be no thinner than a gas's wake, and is cooler for it.
inline constexpr double kThinnestVapor = 1e-4;

/// The highest density, in parts of that at the pole of the equation of state.
inline constexpr double kNearestPole = 0.995;

/// The lowest c^2, in parts of the typical one. It gives a cavitated cell a signal speed.
inline constexpr double kSlowestSoundSquared = 1e-6;

/// The level set keeps a liquid's pressure this part of |p_c| above the end of its domain.
inline constexpr double kTensionMargin = 1e-8;

/// With the conservative method, a stiffened gas with no min_pressure opens at this part of -p_c,
/// where its sound speed has nearly vanished.
inline constexpr double kLargestTension = 0.99;

/// A solid counts as vapour below this part of its density, and a liquid below that.
inline constexpr double kVaporOfSolid = 0.5;
inline constexpr double kVaporOfLiquid = 0.05;

/// A solid counts as vapour only once its Gruneisen coefficient, rho0 gamma0 / rho, is this large.
inline constexpr double kLargestGruneisen = 4;

/// With the conservative method, the Gruneisen coefficient of a thin vapour. It is the limit of
/// Tillotson's equation of state (General Atomic report GA-3216, 1962) for nearly every material.
inline constexpr double kVaporGruneisen = 0.5;

/// The search for a piece's volume at a given pressure ends with a step of this relative size.
inline constexpr double kVolumeTolerance = 1e-7;

/// That search, and the one for a mixed cell's pressure, gives up after this many steps, and scales
/// the volumes to fit.
inline constexpr int kMostIterations = 100;

/// A step of those searches changes a volume, or lowers a gas's pressure, by at most this factor.
inline constexpr double kLargestFactor = 4;

/// In one closing a gas gives up at most this part of its heat to cover a cell's lack of energy.
inline constexpr double kLargestHeatLoss = 0.5;

/// A piece of stiffened gas keeps at least this part of its energy at absolute zero and at its
/// density at rest, which is about p_c / rho. With none it would have no volume.
inline constexpr double kColdestLiquid = 0.5;

/// Beside a void, a piece of solid in tension shrinks to no more than this many times its density
/// at rest. Cooling to absolute zero gives a few percent.
inline constexpr double kDensestAtRest = 1.25;

/// Compression within a cell heats a perfect gas only until its sound is as fast as the heaviest
/// piece's was at the start. Any other piece stops at this many times that c^2 of energy per mass,
/// where a vapour's sound is about as fast.
inline constexpr double kHottestEnergy = 2;

}  // namespace starstate
