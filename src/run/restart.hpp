// What a checkpoint keeps of a run besides its fields, and whether a deck may continue it.
#pragma once

#include <string>

#include "output/snapshots.hpp"
#include "run/context.hpp"
#include "run/meshes/leg.hpp"

namespace starstate {

struct RunRecord {
  Bookmark bookmark;
  std::string counts = "{}";  ///< See add_counts.
  /// When the run left each of the earlier meshes that it has been through.
  std::vector<Moment> mesh_changes = {};
};

/// Collective.
void save_run(const RunContext& context, Leg& leg, const RunRecord& record);

/// Collective. The number of the mesh on which the run starts, or on which its checkpoint was
/// written.
std::size_t first_mesh(const RunContext& context);

/// Collective. Overwrites the leg's state. Throws InputError, naming the differences, if the deck
/// cannot continue the run.
RunRecord restore_run(const RunContext& context, Leg& leg);

}  // namespace starstate
