// Taking over the output folder, for a new run or a restart.
#pragma once

#include <memory>

#include "output/folder.hpp"
#include "run/context.hpp"

namespace starstate {

/// Collective; only the first rank gets the folder. A new run's is cleared of earlier results.
std::unique_ptr<OutputFolder> claim_folder(const RunContext& context);

/// Throws InputError if the folder has none.
void require_checkpoint(const RunContext& context);

}  // namespace starstate
