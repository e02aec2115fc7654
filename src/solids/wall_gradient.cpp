#include "solids/wall_gradient.hpp"

#include <vector>

#include "flow/material_runs.hpp"
#include "solids/parting.hpp"
#include "solids/surfaces.hpp"

namespace starstate::solids {
namespace {

// The derivative of velocity component b along axis a, times the open part of the cell. A face
// moves with the mean of its two sides by mass, as in the tractions.
double from_faces(const Fluid& fluid, const CellStress& cells, const Cell& cell, int b, int a) {
  const Index own = fluid.grid.index(cell);
  const RealField& mass = a == b ? fluid.state.density : cells.mass;
  const RealField& velocity = fluid.state.velocity[b];
  const Axis& axis = fluid.grid.axis(a);
  double sum = 0;
  for (const int end : {0, 1}) {
    const Index near = own + (2 * end - 1) * fluid.grid.stride(a);
    const double open = fluid.walls->aperture(own, a, end);
    if (open == 0 || mass[near] == 0 || is_loose(cells, near)[0]) continue;
    const double area = end == 0 ? -axis.lower_weight[cell[a]] : axis.upper_weight[cell[a]];
    sum += open * area * mass[near] / (mass[near] + mass[own]) * (velocity[near] - velocity[own]);
  }
  return sum;
}

void add_from_walls(const Fluid& fluid, CellStress& cells) {
  const int dimension = fluid.grid.dimension();
  for (const WallPatch& patch : fluid.walls->patches()) {
    if (dot(patch.area, patch.area) == 0) continue;
    const Vec3 slip = fluid.walls->velocities[patch.body] - fluid.state.velocity_at(patch.cell);
    const Vec3 change = dot(slip, patch.area) / dot(patch.area, patch.area) * patch.area;
    for (int b = 0; b < dimension; ++b) {
      for (int a = 0; a < dimension; ++a)
        cells.wall_gradient[b][a][patch.cell] += change[b] * patch.area[a];
    }
  }
}

}  // namespace

void find_wall_gradients(const Fluid& fluid, CellStress& cells) {
  if (fluid.walls == nullptr) return;
  const Grid& grid = fluid.grid;
  std::vector<RealField*> fields;
  for (int b = 0; b < grid.dimension(); ++b) {
    for (int a = 0; a < grid.dimension(); ++a) {
      RealField& field = *fields.emplace_back(&cells.wall_gradient[b][a]);
      if (field.empty()) field = grid.make_field(0.0);
      for_each_nonzero(grid, grid.owned(), fluid.walls->kinds(), [&](const Cell& cell, Index at) {
        field[at] = fluid.walls->is_walled(at) ? from_faces(fluid, cells, cell, b, a) : 0;
      });
    }
  }
  add_from_walls(fluid, cells);
  fluid.walls->pool(fields);

  if (cells.is_against_body.empty()) cells.is_against_body = grid.make_field(0.0);
  cells.is_against_body.fill(0);
  for_each_nonzero(grid, grid.owned(), fluid.walls->kinds(), [&](const Cell& /*cell*/, Index at) {
    cells.is_against_body[at] = touches_body(fluid, at) ? 1 : 0;
  });
}

}  // namespace starstate::solids
