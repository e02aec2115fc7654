// The pulses of a pressure signal, measured as the signal comes in. With the overpressure
// q = p - p(start), a pulse is a span of time in which q > 0, and its impulse is the integral of q
// over that span (Kinney and Graham, Explosive Shocks in Air, 1985). The signal is taken as linear
// between its samples.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "output/time_sample.hpp"

namespace starstate {

struct Pulse {
  double arrival_time = 0;
  double peak_overpressure = 0;
  double impulse = 0;
  double duration = 0;    ///< From its arrival.
  bool complete = false;  ///< If not, the figures are those so far.
};

/// Plain data, so that a checkpoint can keep it.
struct PulseMeter {
  bool has_started = false;
  TimeSample start;  ///< Its pressure is the ambient one.
  TimeSample last;   ///< Of the overpressure.
  Pulse open;        ///< The one under way; no peak if there is none.
  /// The steps in which the open pulse rose, from the one that may prove to be its arrival.
  std::vector<std::array<TimeSample, 2>> rise;
  /// The ended pulses that are not mere ripples beside the highest so far.
  std::vector<Pulse> candidates;

  void add(const TimeSample& pressure);
  /// With the open one. None if the overpressure has never exceeded the noise.
  std::vector<Pulse> pulses(double noise) const;
  std::optional<Pulse> first_pulse(double noise) const;
};

}  // namespace starstate
