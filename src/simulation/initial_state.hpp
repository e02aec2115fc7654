// What follows from the initial state for the whole length of a run.
#pragma once

#include "materials/material_law.hpp"
#include "simulation/problem.hpp"

namespace starstate {

/// Collective. The materials' laws, with floors below the states that the run starts with and takes
/// in. Throws InputError if a cell's state is impossible.
MaterialLaws survey_laws(const Problem& problem, const InitialState& initial, const Grid& grid);

}  // namespace starstate
