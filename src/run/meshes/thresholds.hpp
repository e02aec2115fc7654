// The tuned numbers of changing meshes and shares. docs/thresholds.md lists them for users.
#pragma once

#include <cmath>

namespace starstate {

/// A wave has reached a cell once its density has changed by this part. That is 200 Pa in water,
/// and well above the trembling of a sea at rest.
inline constexpr double kStirred = 1e-7;

inline bool is_stirred(double density, double initial) {
  return std::abs(density - initial) > kStirred * initial;
}

/// A mesh with fewer axes must give each material the mass that the next one would, to this part.
/// Painting a charge into cells much larger than itself is less exact than rounding.
inline constexpr double kMassMismatch = 0.02;

/// Along each axis, the fine cells are those up to this many times as wide as the finest.
inline constexpr double kWidestFineCell = 1.5;

/// The run looks for the shock or the bubble after each so many steps. No wave crosses more cells
/// than that in between, so a shock is stopped twice as many cells short of the mesh's own edge.
inline constexpr int kStepsBetweenLooks = 4;

/// The ranks' work is weighed after each so many steps.
inline constexpr int kStepsBetweenWeighings = 8;

/// The shares move once the busiest rank has lost as much work as that costs: this much for each
/// of a rank's cells, and this much besides. See grid/work_tally.hpp for the unit.
inline constexpr double kMovingWorkPerCell = 8;
inline constexpr double kMovingWork = 2e5;

/// Where painting takes longer than a second, as with a large STL file, moving the shares may take
/// no more than this part of the time.
inline constexpr double kMostTimeInMoving = 0.1;

}  // namespace starstate
