#include "sources/lighting.hpp"

#include <algorithm>

#include "sources/thresholds.hpp"

namespace starstate {
namespace {

// The mean of 1 / D along a line. Inert stretches count as the explosive at its end.
double slowness(const DetonationOptions& options, const InitialState& initial,
                const std::array<Vec3, 2>& ends, double last_speed) {
  double sum = 0;
  for (int n = 0; n < kRaySamples; ++n) {
    const Vec3 point = ends[0] + (n + 0.5) / kRaySamples * (ends[1] - ends[0]);
    const double speed = options.speeds[initial.regions()[initial.region_at(point)].material];
    sum += 1 / (speed > 0 ? speed : last_speed);
  }
  return sum / kRaySamples;
}

}  // namespace

double lighting_time(const DetonationOptions& options, const InitialState& initial, int region,
                     const Vec3& point) {
  const auto speed_in = [&](int n) { return options.speeds[initial.regions()[n].material]; };
  const double speed = speed_in(region);
  // A shape that wraps around a periodic side is lit as it was drawn.
  const Vec3 target = region > 0 ? point + initial.solids()[region - 1].shift_at(point) : point;
  double earliest = kInfinity;
  for (const Detonator& detonator : options.detonators) {
    if (std::ranges::count(detonator.regions, region) == 0) continue;
    const bool is_uniform =
        std::ranges::all_of(detonator.regions, [&](int n) { return speed_in(n) == speed; });
    const double pace =
        is_uniform ? 1 / speed : slowness(options, initial, {detonator.point, target}, speed);
    earliest = std::min(earliest, detonator.time + pace * norm(target - detonator.point));
  }
  return earliest;
}

}  // namespace starstate
