#include "run/schedule.hpp"

#include <gmock/gmock.h>

#include <string>
#include <vector>

namespace starstate {
namespace {

using testing::ElementsAre;

std::vector<double> snapshot_times(std::optional<double> interval, double end, double time = 0) {
  std::vector<double> times;
  while (time < end) times.push_back(time = next_snapshot_time(time, interval, end));
  return times;
}

TEST(SnapshotTimes, AreTheDecimalMultiplesAndTheEnd) {
  EXPECT_THAT(snapshot_times(0.1, 0.45), ElementsAre(0.1, 0.2, 0.3, 0.4, 0.45));
  EXPECT_THAT(snapshot_times(0.1, 0.4, 0.25), ElementsAre(0.3, 0.4));
  EXPECT_THAT(snapshot_times(std::nullopt, 2), ElementsAre(2));
  EXPECT_THAT(snapshot_times(1e300, 2), ElementsAre(2));
}

TEST(SnapshotTimes, RoundingAddsNoneAndLosesNone) {
  for (const std::string exponent : {"e-9", "e-6", "e-2", "e-1", "e3"}) {
    for (int digits = 1; digits < 10; ++digits) {
      for (int count = 1; count <= 60; ++count) {
        const double end = std::stod(std::to_string(digits * count) + exponent);
        EXPECT_EQ(snapshot_times(std::stod(std::to_string(digits) + exponent), end).size(), count);
        EXPECT_EQ(snapshot_times(end / (count + 6), end).size(), count + 6);
      }
    }
  }
}

int history_rows(std::int64_t steps, double part_per_step) {
  int rows = 0;
  for (std::int64_t step = 0, last = 0; step <= steps; ++step) {
    const std::int64_t gap = step - last;
    if (!is_history_due(step, {gap, static_cast<double>(gap) * part_per_step})) continue;
    last = step;
    ++rows;
  }
  return rows;
}

TEST(History, HasItsRowsWhateverEndsTheRunAndFewInALongOne) {
  EXPECT_GE(history_rows(200, 1e-9), 200);
  EXPECT_GT(history_rows(100000, 0), history_rows(10000, 0) + 100);
  EXPECT_THAT(history_rows(100000, 1e-5), testing::AllOf(testing::Gt(1000), testing::Lt(1500)));
}

}  // namespace
}  // namespace starstate
