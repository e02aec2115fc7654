#include "output/pulse.hpp"

#include <algorithm>
#include <cmath>

#include "output/thresholds.hpp"

namespace starstate {
namespace {

double crossing_time(const TimeSample& from, const TimeSample& to, double level) {
  if (from.value == to.value) return from.time;
  return std::lerp(from.time, to.time,
                   std::max(0.0, (level - from.value) / (to.value - from.value)));
}

void note_peak(PulseMeter& meter, const TimeSample& now) {
  meter.open.peak_overpressure = now.value;
  if (meter.rise.empty() || now.value > kRiseStep * meter.rise.back()[1].value)
    meter.rise.push_back({meter.last, now});
  const double level = kArrivalLevel * now.value;
  std::erase_if(meter.rise, [&](const auto& step) { return step[1].value < level; });
  meter.open.arrival_time = crossing_time(meter.rise.front()[0], meter.rise.front()[1], level);
}

void extend(PulseMeter& meter, const TimeSample& now) {
  const TimeSample from =
      meter.last.value > 0 ? meter.last : TimeSample{crossing_time(meter.last, now, 0), 0};
  meter.open.impulse += 0.5 * (now.time - from.time) * (from.value + now.value);
  if (now.value > meter.open.peak_overpressure) note_peak(meter, now);
  meter.open.duration = now.time - meter.open.arrival_time;
}

// Once the list is full, only a new highest pulse joins it.
void consider(const Pulse& pulse, std::vector<Pulse>& candidates) {
  double highest = 0;
  for (const Pulse& earlier : candidates) highest = std::max(highest, earlier.peak_overpressure);
  if (candidates.size() >= kMostListed && pulse.peak_overpressure <= highest) return;
  candidates.push_back(pulse);
  std::erase_if(candidates, [&](const Pulse& own) {
    return own.peak_overpressure < kLeastPulse * std::max(highest, pulse.peak_overpressure);
  });
}

void close(PulseMeter& meter, const TimeSample& now) {
  extend(meter, {crossing_time(meter.last, now, 0), 0});
  meter.open.complete = true;
  consider(meter.open, meter.candidates);
  meter.open = {};
  meter.rise.clear();
}

}  // namespace

void PulseMeter::add(const TimeSample& pressure) {
  if (!has_started) start = pressure;
  has_started = true;
  const TimeSample now{pressure.time, pressure.value - start.value};
  if (now.value > 0) {
    extend(*this, now);
  } else if (last.value > 0) {
    close(*this, now);
  }
  last = now;
}

std::vector<Pulse> PulseMeter::pulses(double noise) const {
  std::vector<Pulse> all = candidates;
  consider(open, all);
  if (std::ranges::max(all, {}, &Pulse::peak_overpressure).peak_overpressure <= noise) all.clear();
  return all;
}

std::optional<Pulse> PulseMeter::first_pulse(double noise) const {
  const std::vector<Pulse> all = pulses(noise);
  return all.empty() ? std::nullopt : std::optional(all.front());
}

}  // namespace starstate
