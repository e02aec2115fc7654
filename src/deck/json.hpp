// JSON from the tree of a deck, and from its rules.
#pragma once

#include <string>

#include "deck/rule.hpp"

namespace starstate::deck {

/// Of a conformed tree with no mistake in it.
std::string to_json(const Node& deck);

/// JSON Schema, draft 7.
std::string to_schema(const Rule& deck);

}  // namespace starstate::deck
