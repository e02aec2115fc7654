// Warns of a far field that will feed in another material than the deck has drawn beyond it.
#pragma once

#include <string>
#include <vector>

#include "simulation/problem.hpp"

namespace starstate {

/// Each is "KEY: cause; cure". `duration` is how long the run will last.
std::vector<std::string> feeding_side_warnings(const Problem& problem, double duration);

}  // namespace starstate
