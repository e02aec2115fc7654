#include "sources/laser/power_table.hpp"

#include <algorithm>

#include "starstate/eos/model.hpp"

namespace starstate {
namespace {

double interpolate(const PowerPoint& from, const PowerPoint& to, double time) {
  return from.power + (to.power - from.power) * ((time - from.time) / (to.time - from.time));
}

auto first_after(std::span<const PowerPoint> table, double time) {
  return std::ranges::upper_bound(table, time, {}, &PowerPoint::time);
}

}  // namespace

double power_at(std::span<const PowerPoint> table, double time) {
  const auto next = first_after(table, time);
  if (next == table.begin()) return 0;
  if (next == table.end()) return time == table.back().time ? table.back().power : 0;
  return interpolate(next[-1], *next, time);
}

double next_light(std::span<const PowerPoint> table, double time) {
  for (std::size_t n = 1; n < table.size(); ++n) {
    if (table[n].time > time && table[n - 1].power + table[n].power > 0)
      return std::max(table[n - 1].time, time);
  }
  return kInfinity;
}

double energy_emitted(std::span<const PowerPoint> table, double time, double dt) {
  if (table.empty()) return 0;
  double energy = 0;
  auto next = std::max(first_after(table, time), table.begin() + 1);
  for (; next != table.end() && next[-1].time < time + dt; ++next) {
    const double from = std::max(time, next[-1].time);
    const double to = std::min(time + dt, next->time);
    if (to > from) energy += (to - from) * interpolate(next[-1], *next, 0.5 * (from + to));
  }
  return energy;
}

}  // namespace starstate
