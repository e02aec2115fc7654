// The fields of the flow and of the interfaces, as a snapshot shows them.
#pragma once

#include <vector>

#include "flow/material.hpp"
#include "flow/state.hpp"
#include "grid/views.hpp"
#include "interface/level_set/level_set.hpp"

namespace starstate {

/// The views refer to the arguments.
std::vector<FieldView> field_views(const Materials& materials, const FlowState& state,
                                   const LevelSet& level_set);

}  // namespace starstate
