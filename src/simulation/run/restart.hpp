// What a checkpoint keeps of a run besides its fields, and whether a deck may continue it.
#pragma once

#include <string>

#include "grid/views.hpp"
#include "output/snapshots.hpp"
#include "simulation/run/context.hpp"

namespace starstate {

struct RunRecord {
  Bookmark bookmark;
  std::string counts = "{}";  ///< See add_counts.
};

/// Collective.
void save_run(const RunContext& context, const Moment& moment, const RunRecord& record,
              const PersistentState& state);

/// Collective. Overwrites all that `state` refers to. Throws InputError, naming the differences, if
/// the deck cannot continue the run.
RunRecord restore_run(const RunContext& context, const PersistentState& state);

}  // namespace starstate
