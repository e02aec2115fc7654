// The room that a run's output will take.
#pragma once

#include "simulation/problem.hpp"

namespace starstate::deck {

struct DiskEstimate {
  double snapshots = 0;  ///< Their number.
  /// With line-outs, probes, and the two checkpoints that exist while one replaces the other.
  double bytes = 0;
};

DiskEstimate estimate_disk(const Problem& problem);

}  // namespace starstate::deck
