#include "solids/parting.hpp"

#include <algorithm>

#include "flow/material_runs.hpp"

namespace starstate::solids {
namespace {

// Calls visit(cell) for the solid's pure cells in tension that have a face on another material.
template <class Visit>
void for_each_contact_on_face(const Fluid& fluid, int solid, Visit&& visit) {
  if (std::ranges::count_if(fluid.materials, &Material::is_condensed) < 2) return;
  const Grid& grid = fluid.grid;
  const auto is_other = [&](Index cell) {
    const int content = fluid.content[cell];
    return content != solid && content != kMixed && fluid.materials[content].is_condensed();
  };
  grid.for_each(grid.owned(), [&](const Cell& /*place*/, Index cell) {
    if (fluid.state.pressure[cell] >= 0 || fluid.content[cell] != solid) return;
    for (int a = 0; a < grid.dimension(); ++a) {
      if (is_other(cell - grid.stride(a)) || is_other(cell + grid.stride(a))) visit(cell);
    }
  });
}

}  // namespace

bool touches_body(const Fluid& fluid, Index cell) {
  const Walls* walls = fluid.walls;
  if (walls == nullptr || !walls->is_walled(cell)) return false;
  bool touches = false;
  walls->for_each_member(walls->host_of(fluid.grid.cell_at(cell)), [&](const Cell& member, Index) {
    touches = touches || norm(walls->cuts().wall_area(fluid.grid, member)) > 0;
  });
  return touches;
}

void part_from_neighbours(const Fluid& fluid, const DomainSides& sides, const Matter& matter) {
  const SolidOptions& solid = *matter.options;
  const auto open = [&](Index cell) { fluid.mixed->open_void(cell, solid.void_material); };
  for (const CellRecord& record : fluid.mixed_cells()) {
    if (matter.mass[record.cell] > 0 && record.pressure < 0) open(record.cell);
  }
  const auto is_pulled = [&](Index cell) {
    return fluid.content[cell] == solid.material && matter.law->exerted(fluid.state.at(cell)) < 0;
  };
  const auto open_if_pulled = [&](Index cell) {
    if (is_pulled(cell)) open(cell);
  };
  for_each_contact_on_face(fluid, solid.material, open_if_pulled);
  if (fluid.walls != nullptr) {
    for_each_nonzero(fluid.grid, fluid.grid.owned(), fluid.walls->kinds(),
                     [&](const Cell& /*place*/, Index cell) {
                       if (is_pulled(cell) && touches_body(fluid, cell)) open(cell);
                     });
  }
  for (const DomainSide& side : sides.all()) {
    if (side.options->type != BoundaryType::kWall || fluid.grid.axis(side.axis).is_idle) continue;
    fluid.grid.for_each(side.faces(fluid.grid), [&](const Cell& /*place*/, Index above) {
      open_if_pulled(above - side.end() * side.step);
    });
  }
}

}  // namespace starstate::solids
