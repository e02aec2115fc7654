// Solids with flat faces. A point is inside where the surface winds around it: where the faces that
// a ray from it leaves by and enters by differ in number. So shells that overlap are united, and
// one that faces the other way within another is a cavity.
#pragma once

#include <optional>
#include <vector>

#include "geometry/shapes.hpp"
#include "geometry/triangle.hpp"

namespace starstate {

/// The surface must be closed, and neighbouring triangles must face the same way.
Shape polyhedron(const std::vector<Triangle>& surface);

/// From one point of the plane z = 0 to another.
using Edge = std::array<Vec3, 2>;

/// What closed loops of edges enclose, drawn out without end along z.
Shape prism(const std::vector<Edge>& outline);

/// The outline of a closed surface just above z = 0.
std::vector<Edge> section_of(const std::vector<Triangle>& surface);

/// The numbers of two edges that cross, if any do.
std::optional<std::array<int, 2>> find_crossing(const std::vector<Edge>& outline);

}  // namespace starstate
