// Warnings of bodies that miss the mesh, and of probes and tracers that start within a body.
#pragma once

#include <string>
#include <vector>

#include "simulation/problem.hpp"

namespace starstate {

/// Each is "KEY: cause; cure".
std::vector<std::string> misplacement_warnings(const Problem& problem);

/// For a probe that starts within a body. The run finds those that lie only just within.
std::string buried_probe_warning(const Probe& probe, const BodyOptions& body);

}  // namespace starstate
