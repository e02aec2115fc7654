// The tuned numbers of the step. docs/thresholds.md lists them for users.
#pragma once

namespace starstate {

/// A step is tried at most this often. The last try stands, with whatever repairs it needs.
inline constexpr int kMostTries = 6;

/// A refused step is tried again at this part of the length that its faces could bear. One that
/// left a cell with no valid state is cut to this part of itself.
inline constexpr double kRetryMargin = 0.5;

/// With a predictor, the cell on an axis or at a centre is unstable from a Courant number of 0.85.
inline constexpr double kCourantAtCenter = 0.75;

}  // namespace starstate
