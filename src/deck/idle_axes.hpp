// Finds the axes along which nothing can happen, and which therefore need not limit the step.
#pragma once

#include "simulation/problem.hpp"

namespace starstate::deck {

/// Sets AxisOptions::is_idle for each axis of one closed cell along which nothing moves or pulls.
void mark_idle_axes(Problem& problem);

}  // namespace starstate::deck
