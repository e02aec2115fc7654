// What a restart has changed that a comparison of the decks' keys does not settle.
#pragma once

#include <string>

#include "run/earlier_deck.hpp"

namespace starstate {

/// Each has a line for each change, and is empty if there is none.
struct ChangedInputs {
  std::string bodies;  ///< The fluid would gain or lose the volume by which they differ.
  std::string initial_files;
  std::string other_files;
};

ChangedInputs find_changed_inputs(const EarlierDeck& earlier, const Problem& problem);

}  // namespace starstate
