// The formulas of a deck.
#pragma once

#include "deck/sections/sections.hpp"
#include "text/formula.hpp"

namespace starstate::deck {

/// Refuses one that cannot be read, or that names an axis which the mesh lacks.
Formula read_formula(const Node& text, const Draft& draft);

}  // namespace starstate::deck
