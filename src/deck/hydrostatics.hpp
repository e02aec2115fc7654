// What gravity makes of the pressures of hydrostatic regions.
#pragma once

#include "deck/sections/sections.hpp"

namespace starstate::deck {

/// A cell outside its equation of state's domain is a mistake, and a cavitated one draws a warning.
/// The rest of the deck must be free of mistakes.
void check_hydrostatic_states(const Draft& draft);

}  // namespace starstate::deck
