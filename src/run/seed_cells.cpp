#include "run/seed_cells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "output/snapshots.hpp"

namespace starstate {
namespace {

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

}  // namespace

SeedCells::SeedCells(SnapshotWindow opened, const Vec3& offset, const Materials& materials,
                     const Grid& grid)
    : window(std::move(opened)),
      mapping({window.geometry(), window.dimension()},
              {geometry_name(grid.geometry()), grid.dimension()}, offset) {
  const Extent needed = mapping.to_snapshot(block_with_ghosts(grid));
  window.narrow_to(needed.lower, needed.upper);
  const auto read_if_there = [&](const std::string& name) {
    return window.has(name) ? window.read(name) : Values{};
  };
  material = window.read("material");
  density = window.read("density");
  pressure = window.read("pressure");
  velocity = window.read("velocity", 3);
  internal_energy = read_if_there("internal_energy");
  // A body has a name and a fraction, but no mass.
  const bool mixes =
      !window.materials().empty() && window.has("mass_fraction_" + window.materials().front()) &&
      std::ranges::all_of(window.materials(),
                          [&](const std::string& name) { return window.has("fraction_" + name); });
  for (const std::string& name : window.materials()) {
    const auto found = std::ranges::find(materials, name, &Material::name);
    deck_material.push_back(found == materials.end() ? kUnknownMaterial
                                                     : static_cast<int>(found - materials.begin()));
    level_sets.push_back(read_if_there("level_set_" + name));
    if (!mixes || !window.has("mass_fraction_" + name)) continue;
    fractions.push_back(window.read("fraction_" + name));
    mass_fractions.push_back(window.read("mass_fraction_" + name));
  }
  window.close();
  for (const double number : material) {
    if (number >= 0 && number < static_cast<double>(deck_material.size())) continue;
    throw std::runtime_error(fmt::format("it has no name for its material {}", number));
  }
  if (mixes && fractions.size() < deck_material.size()) leave_out_bodies();
}

// The fluid of a cut cell fills it, and a covered cell has the last fluid that was there.
void SeedCells::leave_out_bodies() {
  for (std::size_t place = 0; place < material.size(); ++place) {
    double& fluid = open.emplace_back();
    for (const Values& fraction : fractions) fluid += fraction[place];
    const std::vector<Values>& shares = fluid > 0 ? fractions : mass_fractions;
    const auto largest =
        std::ranges::max_element(shares, {}, [&](const Values& own) { return own[place]; });
    const std::size_t own = largest - shares.begin();
    material[place] = static_cast<double>(own);
    for (std::size_t m = 0; m < fractions.size(); ++m)
      fractions[m][place] = fluid > 0 ? fractions[m][place] / fluid : m == own ? 1 : 0;
  }
}

double SeedCells::own_density(std::size_t place) const {
  const int own = material_at(place);
  if (!has_fractions() || !(fractions[own][place] > 0)) return density[place];
  return density[place] * mass_fractions[own][place] / fractions[own][place];
}

}  // namespace starstate
