// When output is due. Pure functions of the run's state, so a restart keeps the same schedule.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

namespace starstate {

/// The first snapshot after `time`: a multiple of the interval, or the end.
double next_snapshot_time(double time, std::optional<double> interval, double end);

/// The first of the increasing `times` after `time`; infinite if there is none.
double next_listed_time(double time, std::span<const double> times);

/// Since the last row of the history.
struct HistoryGap {
  std::int64_t steps = 0;
  double part_of_run = 0;  ///< The time gone by, over the end time.
};

bool is_history_due(std::int64_t step, const HistoryGap& gap);

}  // namespace starstate
