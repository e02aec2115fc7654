// The deck that the run behind a checkpoint had.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

#include "grid/parallel.hpp"
#include "simulation/problem.hpp"

namespace starstate {

struct EarlierDeck {
  /// As Problem::resolved_deck. Empty if nothing in the folder records it.
  std::string resolved;
  std::optional<std::uint64_t> seed_checksum;
  std::map<std::string, std::uint64_t> file_checksums = {};  ///< An older checkpoint has none.
};

/// Collective. Nothing if the folder has no checkpoint. The first release kept the deck only in
/// summary.json, which is read in that case. Throws InputError if the checkpoint is damaged.
std::optional<EarlierDeck> read_earlier_deck(const std::filesystem::path& folder,
                                             const Communicator& ranks);

/// Collective. Of the file's bytes; nothing if it cannot be read.
std::optional<std::uint64_t> file_checksum(const std::filesystem::path& file,
                                           const Communicator& ranks);

/// Collective. Sets Problem::seed_checksum and Problem::file_checksums.
void record_checksums(Problem& problem, const Communicator& ranks);

}  // namespace starstate
