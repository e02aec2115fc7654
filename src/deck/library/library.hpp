// Materials by name: from the program's own library, and from files of the user's.
#pragma once

#include <string_view>

#include "deck/rule.hpp"

namespace starstate::deck {

/// The text of inputs/library/materials.yaml.
std::string_view built_in_library();

/// The deck's list of library files.
Rule libraries_rule();
/// A file of materials, with their units.
const Rule& library_rule();

/// Prepares a deck for conforming. Puts in the place of each `library` key that entry's own keys,
/// in the deck's units, beneath those that the deck gives. What is left needs no library.
void expand_library(Node& deck, Report& report);

/// The conformed `materials` of the built-in library.
Node built_in_materials();

}  // namespace starstate::deck
