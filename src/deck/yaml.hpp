// YAML into a tree of Nodes. Nothing else in the project uses yaml-cpp.
#pragma once

#include <string>

#include "deck/report.hpp"

namespace starstate::deck {

/// Expands aliases and merge keys, within the limits of limits.hpp, and reports duplicate keys.
/// The result is kRefused if the text is not YAML.
Node parse_yaml(const std::string& text, int override_number, Report& report);

}  // namespace starstate::deck
