// Meshes, and fields that are given by formulas, for tests that need no flow.
#pragma once

#include <functional>
#include <string>

#include "grid/grid.hpp"
#include "grid/views.hpp"

namespace starstate {

/// The unit interval, square or cube, with odd counts and widths that double along x.
inline MeshOptions graded_mesh(int dimension) {
  MeshOptions mesh;
  mesh.axes = {{{}, 0, {{0, 0.04}, {1, 0.08}}}, {{0, 1}, 11, {}}, {{0, 1}, 7, {}}};
  mesh.axes.resize(dimension);
  return mesh;
}

inline FieldView scalar_field(const Grid& grid, const std::string& name,
                              const std::function<double(const Vec3&)>& formula) {
  return {name, 1,
          [&grid, formula](Index cell, int /*component*/) {
            return formula(grid.center(grid.cell_at(cell)));
          },
          name == "material"};
}

inline FieldView vector_field(const Grid& grid, const std::string& name,
                              const std::function<Vec3(const Vec3&)>& formula) {
  return {name, 3, [&grid, formula](Index cell, int component) {
            return formula(grid.center(grid.cell_at(cell)))[component];
          }};
}

}  // namespace starstate
