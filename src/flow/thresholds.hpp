// The tuned numbers of the flow within one material. docs/thresholds.md lists them for users.
#pragma once

namespace starstate {

/// A face keeps at least this part of its cell's density. Beside a near vacuum it could otherwise
/// get the vacuum's density with the cell's pressure, and a sound speed to match.
inline constexpr double kThinnestFace = 0.5;

/// A cell that keeps less than this part of its mass in one stage is redone at first order: what
/// is left has a velocity made of truncation errors.
inline constexpr double kNearlyEmptied = 0.02;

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

/// The lowest c^2, in parts of the lowest at the start. It gives a cavitated cell a signal speed.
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

/// A ghost cell's pressure and density differ from its neighbour's by at most this part of what
/// would empty it, so that a linear boundary condition cannot leave the equation of state.
inline constexpr double kLargestGhostChange = 0.5;

/// A stage that changes nothing of a cell but its Mach number, and that by less than this, leaves
/// it as it is. It is the rounding of the mass and the energy.
inline constexpr double kFaintestPush = 1e-16;

}  // namespace starstate
