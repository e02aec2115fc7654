// An earlier run's snapshot as the initial state of this one.
#pragma once

#include <string>
#include <vector>

#include "transfer/donor.hpp"

namespace starstate::transfer {

/// Collective. Each rank reads only the cells that its block and ghosts need. Empty if no snapshot
/// is named. Throws InputError.
Seeding load_seeding(const Target& target);

/// Throws InputError unless the file is a snapshot of a kind that can seed the mesh. Reads no
/// field.
void check_seed(const InitialOptions& initial, const MeshOptions& mesh);

/// Collective. Whether the snapshot has a field of this name. Throws InputError.
bool seed_has(const InitialOptions& initial, const std::string& field, const Communicator& ranks);

}  // namespace starstate::transfer
