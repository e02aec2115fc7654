// Whether a deck's earlier meshes can stand in for its own. Each test throws InputError.
#pragma once

#include <span>

#include "flow/totals.hpp"
#include "simulation/problem.hpp"

namespace starstate {

class Leg;

/// What can be told without painting a cell.
void check_earlier_meshes(const Problem& deck);

/// Collective. Where a mesh with fewer axes reaches, the next must start with the same state.
void check_symmetry(const Leg& leg, const Leg& next);

/// Collective. Nothing is computed beyond a mesh, so nothing may change there in a step of the next
/// one. Takes that step.
void check_stillness(const Leg& leg, Leg& next);

/// Likewise, unless the next mesh is handed the masses that it would have painted.
void check_masses(const Leg& leg, std::span<const MaterialTotals> painted,
                  std::span<const MaterialTotals> handed);

}  // namespace starstate
