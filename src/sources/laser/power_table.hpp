// A laser's power in time: linear between the points of a table, and zero outside them.
#pragma once

#include <span>

#include "sources/options.hpp"

namespace starstate {

double power_at(std::span<const PowerPoint> table, double time);

/// The first moment from `time` on at which it shines or begins to. Infinite if there is none.
double next_light(std::span<const PowerPoint> table, double time);

/// The exact integral of the power from `time` to `time + dt`.
double energy_emitted(std::span<const PowerPoint> table, double time, double dt);

}  // namespace starstate
