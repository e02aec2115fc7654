// The deck that a restart runs: the user's, but for the keys that the checkpoint holds.
#pragma once

#include "deck/deck.hpp"
#include "starstate/run.hpp"

namespace starstate {

/// Collective. Warns of each held key that the deck has changed, and says which other keys have
/// changed. Throws InputError if the held keys do not fit the rest of the deck.
Deck continued_deck(Deck deck, const RunOptions& options, const Communicator& ranks);

}  // namespace starstate
