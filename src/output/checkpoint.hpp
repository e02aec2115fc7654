// All that a run needs to go on, in one HDF5 file that any number of ranks can read.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "grid/grid.hpp"
#include "grid/views.hpp"
#include "output/snapshots.hpp"

namespace starstate {

/// Format 2 adds the tables to format 1.
inline constexpr std::int64_t kCheckpointFormat = 2;

struct CheckpointHeader {
  Moment moment;
  std::string record;  ///< The caller's own account of the run, the same on every rank.
};

/// Collective. The file that is there is replaced only once the new one has been synced and read
/// back. Throws RunError.
void write_checkpoint(const std::filesystem::path& path, const Grid& grid,
                      const CheckpointHeader& header, const PersistentState& state);

/// Collective. Throws InputError if the file is missing, damaged or of a later format.
CheckpointHeader read_checkpoint_header(const std::filesystem::path& path,
                                        const Communicator& ranks);

/// Collective. Fills the owned cells and the numbers. Throws InputError if the file is damaged, is
/// for another mesh, or lacks an entry that is required.
void read_checkpoint(const std::filesystem::path& path, const Grid& grid,
                     const PersistentState& state);

}  // namespace starstate
