// The cycles of a bubble, measured as its radius comes in. The first period runs from the start of
// its growth to the first minimum, as in Cole, Underwater Explosions, 1948.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "output/time_sample.hpp"

namespace starstate {

/// Plain data, so that a checkpoint can keep it.
struct CycleMeter {
  bool has_started = false;
  TimeSample start;
  double growth_time = 0;  ///< The last time at which it had not yet grown.
  TimeSample largest;      ///< Of the first cycle.
  TimeSample smallest;     ///< Since then.
  bool has_rebounded = false;
  std::array<TimeSample, 2> recent{};  ///< The last two, the latest last.

  /// If the radius `is_smooth`, an extreme is found between the samples.
  void add(const TimeSample& radius, bool is_smooth = false);
  bool has_grown() const;
  /// Nothing before the rebound, or if the bubble began by collapsing.
  std::optional<double> period() const;

 private:
  void follow(const TimeSample& radius);
};

/// Each later cycle runs from one minimum to the next.
struct BubbleMeter {
  CycleMeter first;
  std::vector<CycleMeter> later;  ///< The last is under way.

  void add(const TimeSample& radius, bool is_smooth);
};

}  // namespace starstate
