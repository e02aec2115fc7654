// When a detonation reaches a point: along the straight line from a detonator, at the speed of each
// explosive on the way. It is not delayed by going round a corner.
#pragma once

#include "interface/regions.hpp"
#include "sources/options.hpp"

namespace starstate {

/// Of a point in an unlit region.
double lighting_time(const DetonationOptions& options, const InitialState& initial, int region,
                     const Vec3& point);

}  // namespace starstate
