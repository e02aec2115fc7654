// What `check` and `run` both say of a deck that the reader has accepted.
#pragma once

#include <filesystem>
#include <string>

#include "deck/deck.hpp"

namespace starstate {

/// Adds warnings of what will spoil the answer, and settles `boundaries.wave_source`. Returns an
/// account of that source, or nothing if no far field needs one. Not collective. Throws InputError
/// if the deck's snapshot cannot seed it.
std::string review(Deck& deck, const std::filesystem::path& file);

/// Collective. Only the first rank gets the warnings and the account.
std::string review(Deck& deck, const std::filesystem::path& file, const Communicator& ranks);

}  // namespace starstate
