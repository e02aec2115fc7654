// How a run's steps will be divided among its meshes, and between the two kinds. These are guesses
// from the initial state, good to a factor of a few.
#pragma once

#include <optional>

#include "simulation/problem.hpp"

namespace starstate::deck {

struct StepEstimate {
  double explicit_steps = 0;  ///< If all are explicit, at the initial wave speeds.
  /// The long steps that would replace most of them, if the flow seems slow enough.
  std::optional<double> long_steps;
};

/// Nothing if the only state is in a snapshot.
std::optional<StepEstimate> estimate_all_steps(const Problem& problem);

}  // namespace starstate::deck
