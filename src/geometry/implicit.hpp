// The solid where a function f is negative. Near the surface its distance is f / |grad f|, which is
// right to second order. Farther off that may be far too large, so it is capped by the distance to
// the nearest of the zeros that lie between the points of a lattice.
#pragma once

#include <functional>
#include <vector>

#include "geometry/lattice.hpp"
#include "geometry/shapes.hpp"

namespace starstate {

/// Where the function is NaN is outside. The lattice should span the mesh, and `finest_cell` is a
/// width.
Shape implicit(std::function<double(const Vec3&)> function, const Lattice& lattice,
               double finest_cell);

Shape intersection_of(std::vector<Shape> parts);
Shape union_of(std::vector<Shape> parts);

}  // namespace starstate
