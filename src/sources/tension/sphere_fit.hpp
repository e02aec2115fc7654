// The curvature of a surface that is too tight for columns. Each mixed cell around gives the middle
// of its plane, and the sphere
//
//     z = a + b x + c y - k (x^2 + y^2 + z^2) / 2
//
// is fitted to those points by least squares, with z along the cell's own normal. Unlike a mean of
// the neighbours' curvatures, this pulls a cell that has strayed back into line.
#pragma once

#include <optional>

#include "sources/fractions.hpp"

namespace starstate {

/// Of an owned cell; positive for a drop of the set. Nothing if the points are too few.
std::optional<double> fitted_curvature(const Grid& grid, const Fractions& fractions,
                                       const Cell& cell);

/// Two unit vectors at right angles to a unit normal. If that has no z, the first has none.
std::array<Vec3, 2> tangents_of(const Vec3& normal);

}  // namespace starstate
