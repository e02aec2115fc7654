// What a run starts from, and what follows from that for its whole length.
#pragma once

#include <optional>
#include <vector>

#include "flow/closure.hpp"
#include "interface/level_set/level_set.hpp"
#include "simulation/problem.hpp"

namespace starstate {

struct InitialSurvey {
  Closures closures;
  std::vector<int> empty_regions;
};

/// Collective. Paints the regions. Throws InputError if a cell's state is impossible.
InitialSurvey paint_initial_state(const Problem& problem, const Seed& seed, FlowState& state,
                                  LevelSet& level_set);

}  // namespace starstate
