// The tuned numbers of the flow within one material. docs/thresholds.md lists them for users.
#pragma once

namespace starstate {

/// A face keeps at least this part of its cell's density. Beside a near vacuum it could otherwise
/// get the vacuum's density with the cell's pressure, and a sound speed to match. The predictor
/// leaves it the same part of its pressure, measured from the lowest that the material has.
inline constexpr double kThinnestFace = 0.5;

/// Koren's kappa, with a predictor. Third order needs (1 - 2 n) (1 - n) / 3 for a wave of Courant
/// number n: 1/3 for slow flow, and 0 for the fastest sound. Fitted between them.
inline constexpr double kPredictedKappa = 0.25;

/// A cell that keeps less than this part of its mass in one stage is redone at first order: what
/// is left has a velocity made of truncation errors.
inline constexpr double kNearlyEmptied = 0.02;

/// A ghost cell's pressure and density differ from its neighbour's by at most this part of what
/// would empty it, so that a linear boundary condition cannot leave the equation of state.
inline constexpr double kLargestGhostChange = 0.5;

/// A stage that changes nothing of a cell but its Mach number, and that by less than this, leaves
/// it as it is. It is the rounding of the mass and the energy.
inline constexpr double kFaintestPush = 1e-16;

/// Within a step, an inflow may stray from a straight line by this part of its range. A sine of
/// 22 steps to its period does.
inline constexpr double kInflowBow = 0.005;

/// The most that a step is halved for that. A jump is placed this finely, in about half as many
/// further steps.
inline constexpr int kInflowHalvings = 16;

}  // namespace starstate
