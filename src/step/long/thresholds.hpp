// The tuned numbers of the long steps. docs/thresholds.md lists them for users.
#pragma once

namespace starstate {

/// A long step costs about as much as this many explicit ones, and is not taken for less.
inline constexpr double kLeastGain = 4;

/// Long steps are measured against explicit ones of this Courant number. A deck with a lower one
/// gets shorter long steps too.
inline constexpr double kUsualCourant = 0.5;

/// Between explicit steps, the run looks this often whether it could take long ones. After a long
/// wait it looks only this many times while the wait doubles.
inline constexpr int kStepsBetweenTrials = 16;

/// In a long step the faces take about this part of a cell, summed over the axes.
inline constexpr double kFlowCourant = 0.5;

/// It changes the volume of a pure cell by about this part at most, since its sound is linear. The
/// second is for a cell near a surface, which trembles as that crosses it.
inline constexpr double kLongStrain = 0.04;
inline constexpr double kSurfaceStrain = 0.125;

/// A long step is refused if it does this many times any of those.
inline constexpr double kLongOvershoot = 1.6;

/// It is at most this many times as long as the last. Where the flow turns, the velocity would
/// allow a leap, which rings.
inline constexpr double kLongGrowth = 1.2;

/// It lasts at most this part of the time so far, or twice the least gain.
inline constexpr double kPartOfRun = 0.02;

/// So many long steps share the time to a snapshot equally.
inline constexpr int kLandingSteps = 4;

/// Under gravity g it lasts at most this many sqrt(h / g), for the finest width h. The shortest
/// waves on a surface then have about sixty steps to a period.
inline constexpr double kGravityStep = 0.06;

/// The flow is quiet while dp/dt is below this part of the largest rho c^2 |grad u|, and an
/// explicit step changes the pressure by less than the second part of the range of rho c u.
inline constexpr double kQuietDilation = 0.2;
inline constexpr double kQuietStep = 2e-3;

/// At rest that would allow nothing. So it may also change by this part of the range of the
/// pressure, and by the second part of the weight of one cell.
inline constexpr double kQuietRest = 2e-4;
inline constexpr double kQuietWeight = 0.1;

/// Long steps go on until the flow is this many times as loud, so that the two kinds do not
/// flicker.
inline constexpr double kQuietMargin = 2;

/// The first so many have the second margin, since they shed what the viscosity of explicit steps
/// has held up. If no more follow them, the wait for long steps goes on.
inline constexpr int kFirstLongSteps = 4;
inline constexpr double kFirstMargin = 8;

/// A front that runs towards a gauge is sharp if it rises in one cell by this part of what the
/// gauge has read. A gauge counts as having read at least the second part of the range of all
/// pressures.
inline constexpr double kGaugeFront = 0.04;
inline constexpr double kFaintestFront = 0.1;

/// Pressures that differ by less than this part of rho c^2 differ by rounding.
inline constexpr double kPressureRounding = 1e-10;

/// The substeps have a bulk viscosity of this many c^2 tau, for their length tau.
inline constexpr double kDamping = 0.2;

/// A gauge reads the mean of about this many substeps, a multiple of four. That hides the short
/// waves with which each long step begins.
inline constexpr int kSubstepsInSample = 16;

/// Substeps have this part of the longest length that is stable.
inline constexpr double kSubstepMargin = 0.98;

}  // namespace starstate
