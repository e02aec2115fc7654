#include "output/oscillation.hpp"

#include "output/thresholds.hpp"

namespace starstate {
namespace {

// The vertex of the parabola through three samples, if the middle one is an extreme.
std::optional<TimeSample> turn_between(const TimeSample& first, const TimeSample& middle,
                                       const TimeSample& last) {
  if (first.value == 0) return std::nullopt;
  const double before = (middle.value - first.value) / (middle.time - first.time);
  const double after = (last.value - middle.value) / (last.time - middle.time);
  if (!(before * after < 0)) return std::nullopt;
  const double bend = (after - before) / (last.time - first.time);
  const double slope = before + bend * (middle.time - first.time);
  return TimeSample{middle.time - slope / (2 * bend), middle.value - slope * slope / (4 * bend)};
}

}  // namespace

void CycleMeter::add(const TimeSample& radius, bool is_smooth) {
  if (radius.time > recent[1].time || !has_started) {
    if (const auto turn = turn_between(recent[0], recent[1], radius); turn && is_smooth)
      follow(*turn);
    recent = {recent[1], radius};
  }
  follow(radius);
}

void CycleMeter::follow(const TimeSample& radius) {
  // A bubble's first cycle is its largest. What came before was a charge's shaking by another's
  // shock.
  if (has_rebounded && radius.value > (1 + kLeastSwing) * largest.value) {
    has_rebounded = false;
    growth_time = smallest.time;
    largest = smallest = radius;
  }
  if (has_rebounded) return;
  if (!has_started) start = largest = smallest = radius;
  has_started = true;
  const double swing = largest.value - smallest.value;
  has_rebounded =
      swing > kLeastSwing * largest.value && radius.value - smallest.value > kLeastRebound * swing;
  if (has_rebounded) return;
  if (radius.value > largest.value) largest = smallest = radius;
  if (radius.value < smallest.value) smallest = radius;
  if (!has_grown()) growth_time = radius.time;
}

bool CycleMeter::has_grown() const { return largest.value > (1 + kFirstGrowth) * start.value; }

std::optional<double> CycleMeter::period() const {
  if (!has_rebounded || !has_grown()) return std::nullopt;
  return smallest.time - growth_time;
}

void BubbleMeter::add(const TimeSample& radius, bool is_smooth) {
  first.add(radius, is_smooth);
  if (!first.has_rebounded) return later.clear();
  if (!later.empty() && !later.back().has_rebounded) later.back().add(radius, is_smooth);
  const CycleMeter& last = later.empty() ? first : later.back();
  if (!last.has_rebounded || later.size() >= kMostListed) return;
  const TimeSample minimum = last.smallest;
  later.emplace_back().add(minimum);
  later.back().add(radius);
}

}  // namespace starstate
