// The checks of single values and of names.
#pragma once

#include "deck/rule.hpp"

namespace starstate::deck {

/// The part of conform() for a number, truth value, text, file or choice. Throws Abandoned.
void conform_scalar(Node& node, const Rule& rule, Report& report);

std::optional<bool> parse_boolean(std::string_view text);

/// The node's key names a material, probe or line, and goes into file names and column headings.
void check_name(const Node& node, Report& report);

/// Such as "a list", or the quoted text.
std::string describe(const Node& node);

}  // namespace starstate::deck
