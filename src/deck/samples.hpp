// Points of a mesh at which the reader tries a formula. They do not depend on the ranks.
#pragma once

#include "geometry/extent.hpp"
#include "geometry/lattice.hpp"
#include "grid/mesh.hpp"

namespace starstate::deck {

/// The corners of the cells, evenly thinned out to about `most`. Those on the sides are kept.
Lattice corners_of(const MeshOptions& mesh, double most);

/// Likewise the centres of the cells that a box touches. Along an axis where it misses the mesh, or
/// is flat and lies on a side, that is the nearest cell.
Lattice centers_of(const MeshOptions& mesh, const Extent& box, double most);

/// The least width of a cell.
double finest_cell(const MeshOptions& mesh);

}  // namespace starstate::deck
