// The Courant number of a deck that gives none.
#pragma once

#include "deck/node.hpp"
#include "simulation/problem.hpp"

namespace starstate::deck {

/// Sets it in the problem, and in the deck so that the summary records it.
void choose_cfl(Problem& problem, Node& deck);

}  // namespace starstate::deck
