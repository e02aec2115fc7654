#include "output/oscillation.hpp"

#include "output/thresholds.hpp"

namespace starstate {

void CycleMeter::add(const TimeSample& radius) {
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

}  // namespace starstate
