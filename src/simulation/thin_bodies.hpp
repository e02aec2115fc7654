// Finds where a body is so thin that one cell holds the fluid on both its sides. A cell has one
// state, so there the body leaks, and bears no load.
#pragma once

#include <string>
#include <vector>

#include "simulation/problem.hpp"

namespace starstate {

/// Each is "KEY: cause; cure". `mesh` names the problem's, if the deck has several.
std::vector<std::string> thin_body_warnings(const Problem& problem, const std::string& mesh);

}  // namespace starstate
