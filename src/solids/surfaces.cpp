#include "solids/surfaces.hpp"

#include <algorithm>
#include <cmath>

#include "solids/parting.hpp"
#include "solids/thresholds.hpp"

namespace starstate::solids {

Surfaces::Surfaces(const Fluid& fluid, CellStress& cells) : fluid_(fluid), cells_(cells) {
  cells.surfaces = {fluid.grid.make_field(0.0), fluid.grid.make_field(0.0)};
  for (int a = 0; a < fluid.grid.dimension(); ++a)
    cells.normal[a] = fluid.grid.make_field(0.0, 29 + a);
}

void Surfaces::find(std::span<Matter* const> solids) {
  const int dimension = fluid_.grid.dimension();
  for (const Index cell : found_) {
    for (int a = 0; a < dimension; ++a) cells_.normal[a][cell] = 0;
    cells_.surfaces.pressure[cell] = cells_.surfaces.tension[cell] = 0;
  }
  found_.clear();
  for (const CellRecord& record : fluid_.mixed_cells()) {
    const double fraction = cells_.fraction[record.cell];
    if (fraction == 0 || fraction > 1 - kLeastGap) continue;
    const Vec3 normal = normal_at(fluid_.grid.cell_at(record.cell));
    for (int a = 0; a < dimension; ++a) cells_.normal[a][record.cell] = normal[a];
    const bool is_open = is_in_crack(record.cell, normal) || touches_body(fluid_, record.cell);
    cells_.surfaces.tension[record.cell] = is_open ? 0 : tension_at(record.cell, solids);
    found_.push_back(record.cell);
  }
}

// Youngs' gradient, but of the sizes of the two differences, which do not cancel across a crack.
Vec3 Surfaces::normal_at(const Cell& cell) const {
  const Grid& grid = fluid_.grid;
  Vec3 normal;
  for (int a = 0; a < grid.dimension(); ++a) {
    std::array<double, 3> layers{};
    grid.for_each(grid.around(cell, 1), [&](const Cell& near, Index index) {
      int weight = 1;
      for (int b = 0; b < grid.dimension(); ++b) weight *= b != a && near[b] == cell[b] ? 2 : 1;
      layers[1 + near[a] - cell[a]] += weight * cells_.fraction[index];
    });
    const double size = std::abs(layers[1] - layers[0]) + std::abs(layers[2] - layers[1]);
    normal[a] = std::copysign(size, layers[2] - layers[0]) / grid.axis(a).width[cell[a]];
  }
  return norm(normal) > 0 ? (1 / norm(normal)) * normal : normal;
}

// There is more solid on both sides, within two cells along the normal's nearest axis.
bool Surfaces::is_in_crack(Index cell, const Vec3& normal) const {
  int axis = 0;
  for (int a = 1; a < 3; ++a) axis = std::abs(normal[a]) > std::abs(normal[axis]) ? a : axis;
  const RealField& fraction = cells_.fraction;
  const auto rises = [&](Index step) {
    return std::max(fraction[cell + step], fraction[cell + 2 * step]) > fraction[cell];
  };
  return rises(fluid_.grid.stride(axis)) && rises(-fluid_.grid.stride(axis));
}

void Surfaces::load(std::span<Matter* const> solids) {
  with_dimension(fluid_.grid.dimension(), [&]<int D>() {
    for (const Index cell : found_) {
      Deviator<double, D> stress{};
      for (const Matter* matter : solids) {
        if (matter->mass[cell] == 0) continue;
        for (int n = 0; n < components_in(D); ++n)
          stress[n] += matter->fraction[cell] * ((*matter->stress[n])[cell] / matter->mass[cell]);
      }
      double along = 0;
      for (int a = 0; a < D; ++a) {
        for (int b = 0; b < D; ++b)
          along += cells_.normal[a][cell] * stress.at(a, b) * cells_.normal[b][cell];
      }
      cells_.surfaces.pressure[cell] = along;
    }
  });
}

// What has melted or broken holds none, and nor does a cell in which two solids meet.
double Surfaces::tension_at(Index cell, std::span<Matter* const> solids) const {
  const auto is_here = [&](const Matter* matter) { return matter->mass[cell] > 0; };
  if (cells_.shear_strength[cell] == 0 || std::ranges::count_if(solids, is_here) != 1) return 0;
  const Matter& matter = **std::ranges::find_if(solids, is_here);
  const double whole =
      matter.broken != nullptr ? 1 - (*matter.broken)[cell] / matter.mass[cell] : 1;
  if (whole <= 0) return 0;
  return cells_.fraction[cell] * whole * -matter.law->bounds.min_pressure;
}

}  // namespace starstate::solids
