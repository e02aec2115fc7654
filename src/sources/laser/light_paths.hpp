// The way of a beam's tubes through this rank's cells, which is found once.
#pragma once

#include <cstdint>
#include <vector>

#include "sources/laser/beam.hpp"

namespace starstate {

/// A tube advances in steps of at most one cell. In a step it crosses the cells that it overlaps
/// side by side. Each list below is in the order of the tubes, and then of their travel.
struct LightPaths {
  struct Crossing {
    std::uint32_t cell = 0;  ///< An Index, kept short since the solver streams these.
    std::uint32_t step = 0;
    double length = 0;  ///< The mean, over the tube's power, of the rays' paths in the cell.
  };
  /// Consecutive steps that are this rank's alone, or one step that it shares with other ranks.
  struct Stretch {
    std::int64_t tube = 0;
    std::int64_t order = 0;  ///< Grows along the tube; equal on the ranks that share a step.
    std::size_t first_step = 0;
    std::size_t end_step = 0;
  };

  std::vector<Crossing> crossings;
  std::uint32_t steps = 0;
  std::vector<Stretch> stretches;
  std::vector<double> tube_power;  ///< Of every tube of the beam.
};

LightPaths trace(const std::vector<Fan>& fans, const Grid& grid);

}  // namespace starstate
