// States whose values are formulas or tables. The reader tries them at samples of the mesh and of
// the run's time; the run checks every value that it uses.
#pragma once

#include "deck/sections/sections.hpp"

namespace starstate::deck {

/// That number, or a map that gives a formula or a table in its place.
Rule varying(Rule plain);
/// A vector of such numbers.
Rule varying_vector(std::string key, std::string meaning);

/// Refuses such a vector unless it suits the mesh.
void check_components(Node vector, const Draft& draft);

/// Whether any value of a region or an inflow is such a map.
bool varies(const Node& state);

/// These set `varying`, and `state` to a typical one. The first needs every region's shape, and the
/// second the side's patch.
void read_varying_region(std::size_t number, Draft& draft);
void read_varying_inflow(const Node& node, const Extent& face, const Draft& draft,
                         BoundarySide& side);

}  // namespace starstate::deck
