// Makes a closed surface of the loose triangles of an STL file. It is closed if an even number of
// triangles share every edge: two, or more where solids touch.
#pragma once

#include <vector>

#include "geometry/stl.hpp"

namespace starstate {

/// Closes the cracks that rounding leaves, and those where a corner lies on a neighbour's edge.
/// Turns each triangle to face as most of its shell does, and each shell as shells.hpp says. Throws
/// InputError, naming an edge, if the surface has a hole or no inside.
std::vector<Triangle> closed_surface(const StlFile& file);

}  // namespace starstate
