// A quantity that is given at some times: linear between them, and level before and after.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace starstate {

struct TimePoint {
  double time = 0;
  double value = 0;
};

/// Not empty, and time never decreases along it.
using TimeSeries = std::vector<TimePoint>;

/// At a time that is repeated, the later value holds.
inline double value_at(const TimeSeries& series, double time) {
  const auto after = std::ranges::upper_bound(series, time, {}, &TimePoint::time);
  if (after == series.begin()) return after->value;
  const TimePoint& before = after[-1];
  if (after == series.end()) return before.value;
  return std::lerp(before.value, after->value, (time - before.time) / (after->time - before.time));
}

inline double mean_over(const TimeSeries& series, double start, double duration) {
  const double end = start + duration;
  auto next = std::ranges::upper_bound(series, start, {}, &TimePoint::time);
  if (next == series.end() || next->time >= end) return value_at(series, start + 0.5 * duration);
  double integral = 0;
  for (double from = start; from < end;) {
    const double to = next == series.end() ? end : std::min((next++)->time, end);
    integral += (to - from) * value_at(series, 0.5 * (from + to));
    from = to;
  }
  return integral / duration;
}

}  // namespace starstate
