#include "transfer/donor.hpp"

#include <algorithm>
#include <utility>

#include "output/snapshots.hpp"
#include "output/stencil.hpp"

namespace starstate::transfer {
namespace {

// A cell's slopes need its neighbours, and a neighbour that a wall cuts needs its own.
constexpr int kMargin = 2;

Extent block_with_ghosts(const Grid& grid) {
  Extent box;
  for (int a = 0; a < grid.dimension(); ++a) {
    const Axis& axis = grid.axis(a);
    // A ghost across a periodic side asks for the cell that it is.
    box.lower[a] =
        std::min(axis.face[-kGhosts], axis.periodic ? axis.global_faces.front() : kInfinity);
    box.upper[a] = std::max(axis.face[axis.cells + kGhosts],
                            axis.periodic ? axis.global_faces.back() : -kInfinity);
  }
  return box;
}

Box cells_around(const Extent& needed, const DonorMesh& mesh) {
  Box cells{{0, 0, 0}, {1, 1, 1}};
  for (int a = 0; a < mesh.dimension(); ++a) {
    const std::vector<double>& faces = mesh.faces[a];
    cells.begin[a] = std::max(bracket(faces, needed.lower[a]).home - kMargin, 0);
    cells.end[a] = std::min(bracket(faces, needed.upper[a]).home + kMargin + 1,
                            static_cast<int>(faces.size()) - 1);
  }
  return cells;
}

}  // namespace

Donor::Donor(DonorMesh given, const Vec3& offset, const Target& target)
    : mesh(std::move(given)),
      mapping({mesh.geometry, mesh.dimension()},
              {geometry_name(target.grid.geometry()), target.grid.dimension()}, offset),
      window(cells_around(mapping.to_donor(block_with_ghosts(target.grid)), mesh)),
      fields(target.fields.size()) {
  const Materials& materials = target.materials;
  for (const std::string& name : mesh.materials) {
    const auto found = std::ranges::find(materials, name, &Material::name);
    deck_material.push_back(found == materials.end() ? kUnknownMaterial
                                                     : static_cast<int>(found - materials.begin()));
  }
}

double Donor::volume_of(int of, std::size_t place) const {
  if (!has_mixed_cells()) return material_at(place) == of ? 1 : 0;
  return of < std::ssize(volumes) ? volumes[of][place] : 0;
}

double Donor::own_density(std::size_t place) const {
  const int own = material_at(place);
  if (!has_mixed_cells() || !(volumes[own][place] > 0)) return density[place];
  return masses[own][place] / volumes[own][place];
}

Extent Donor::extent_of(const Cell& cell) const {
  Extent box;
  for (int a = 0; a < mesh.dimension(); ++a) {
    box.lower[a] = mesh.faces[a][cell[a]];
    box.upper[a] = mesh.faces[a][cell[a] + 1];
  }
  return box;
}

}  // namespace starstate::transfer
