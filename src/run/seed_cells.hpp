// The cells of a snapshot that one rank needs, and what each of them holds.
#pragma once

#include <vector>

#include "interface/regions.hpp"
#include "materials/material_law.hpp"
#include "output/snapshot_window.hpp"
#include "run/seed_mapping.hpp"

namespace starstate {

/// The deck's number for a material of the snapshot that it lacks.
inline constexpr int kUnknownMaterial = -1;

/// Throws std::runtime_error with the cause alone. A field that the snapshot lacks is empty.
struct SeedCells {
  using Values = std::vector<double>;  ///< By a cell's place in the window.

  SeedCells(const InitialOptions& initial, const Materials& materials, const Grid& grid)
      : SeedCells(SnapshotWindow(initial.snapshot), initial.snapshot_offset, materials, grid) {}
  SeedCells(SnapshotWindow opened, const Vec3& offset, const Materials& materials,
            const Grid& grid);

  SnapshotWindow window;
  SeedMapping mapping;
  std::vector<int> deck_material;  ///< By the snapshot's number.
  Values material;
  Values density;
  Values pressure;
  Values velocity;
  Values internal_energy;
  Values open;  ///< The part that the bodies leave; empty without them.
  /// By the snapshot's number.
  std::vector<Values> level_sets;
  std::vector<Values> fractions;
  std::vector<Values> mass_fractions;

  int material_at(std::size_t place) const { return static_cast<int>(material[place]); }
  Vec3 velocity_at(std::size_t place) const {
    return {velocity[3 * place], velocity[3 * place + 1], velocity[3 * place + 2]};
  }
  bool has_fractions() const { return !fractions.empty(); }
  /// Of the material that fills most of the cell.
  double own_density(std::size_t place) const;

 private:
  void leave_out_bodies();
};

}  // namespace starstate
