// Warnings of open sides that are legal, but will spoil the answer.
#pragma once

#include <string>
#include <vector>

#include "simulation/wave_source.hpp"

namespace starstate {

/// Each is "KEY: cause; cure". `duration` is how long the run will last.
std::vector<std::string> open_side_warnings(const Problem& problem, const WaveSource& source,
                                            double duration);

}  // namespace starstate
