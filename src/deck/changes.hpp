// How two resolved decks differ.
#pragma once

#include <string>
#include <vector>

namespace starstate::deck {

struct Change {
  std::string key;  ///< Such as "initial[1].pressure".
  std::string before;
  std::string after;
};

/// Every value that differs between two decks in JSON. A vector counts as one value.
std::vector<Change> changes_between(const std::string& before, const std::string& after);

/// An indented line for each, between a checkpoint's deck and a restart's.
std::string listing(const std::vector<Change>& changes);

}  // namespace starstate::deck
