#include "run/schedule.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <string>

namespace starstate {
namespace {

// Three times 0.1 is the 0.3 that the user means, not 0.30000000000000004.
double round_to_15_digits(double value) {
  const std::string text = fmt::format("{:.15g}", value);
  double rounded = 0;
  const auto parsed = std::from_chars(text.data(), text.data() + text.size(), rounded);
  return parsed.ec == std::errc{} ? rounded : value;
}

}  // namespace

double next_snapshot_time(double time, std::optional<double> interval, double end) {
  if (!interval || *interval >= end) return end;
  // Times this close are one time: a second snapshot would cost a sliver of a step.
  const double sliver = 1e-6 * *interval;
  const double next = round_to_15_digits((std::floor((time + sliver) / *interval) + 1) * *interval);
  return next > end - sliver ? end : std::max(next, std::nextafter(time, end));
}

double next_listed_time(double time, std::span<const double> times) {
  const auto next = std::ranges::upper_bound(times, time);
  return next == times.end() ? std::numeric_limits<double>::infinity() : *next;
}

bool is_history_due(std::int64_t step, const HistoryGap& gap) {
  // A run may fail or be stopped at any step, so only the first rows can be counted on.
  constexpr std::int64_t kPromisedRows = 200;
  constexpr std::int64_t kLeastGap = 4;
  constexpr double kRowsInTime = 1000;
  // The history still shows a run whose step has collapsed, or that max_steps ends early.
  constexpr std::int64_t kRowsPerEfold = 50;
  if (step <= kPromisedRows) return true;
  return gap.steps >= kLeastGap &&
         (gap.part_of_run >= 1 / kRowsInTime || gap.steps >= step / kRowsPerEfold);
}

}  // namespace starstate
