// The level set beyond a side through which a material enters.
#pragma once

#include "interface/level_set/level_set.hpp"

namespace starstate {

/// Fills the distance in one layer of the side's ghosts, whose materials must be set.
void continue_inflow(const DomainSide& side, int layer, LevelSet& level_set);

}  // namespace starstate
