#pragma once

#include "deck/sections/sections.hpp"

namespace starstate::deck {

/// Of each explosive that has too few cells on the first mesh for the probes to read its shock.
void warn_of_coarse_charges(const Draft& draft);

}  // namespace starstate::deck
