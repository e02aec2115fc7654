// What sends out waves in the snapshot that seeds a run.
#pragma once

#include <optional>

#include "simulation/disturbances.hpp"

namespace starstate {

/// Not collective; reads only a sample of a large snapshot. The disturbances are the bodies of one
/// material that the snapshot encloses, other than projectiles, or, if it has none, the patches of
/// disturbed pressure. Nothing without a snapshot, or if load_seeding will find fault with its
/// states. Throws InputError.
std::optional<SeedSurvey> survey_seed(const Problem& problem);

}  // namespace starstate
