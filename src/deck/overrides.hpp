// --set key.path=value.
#pragma once

#include <string>

#include "deck/rule.hpp"

namespace starstate::deck {

/// Replaces the value at the path, or removes it if the new one is null. `number` counts from 1.
void apply_override(Node& deck, const Rule& rule, const std::string& setting, int number,
                    Report& report);

}  // namespace starstate::deck
