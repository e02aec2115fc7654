// The time loop of a whole run, with its output and checkpoints.
#pragma once

#include "grid/parallel.hpp"
#include "simulation/problem.hpp"
#include "starstate/run.hpp"

namespace starstate {

/// Collective. `options.output` must be set; the overrides are already in the problem.
/// `warnings` are those of the deck, which have been given already.
RunResult run(const Problem& problem, const RunOptions& options, const Communicator& ranks,
              const std::vector<std::string>& warnings = {});

}  // namespace starstate
