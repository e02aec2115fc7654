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

/// The centre from which waves spread: the deck's; the origin of a spherical mesh; or else that of
/// the region whose pressure differs most from the background's, if it is a sphere.
std::optional<Vec3> wave_source_of(const Problem& problem);

}  // namespace starstate
