// The state that a transfer starts from: the cells of another mesh that one rank needs. They come
// from a snapshot (snapshot_donor.hpp) or from the run's earlier mesh (held_state.hpp).
#pragma once

#include <string>
#include <vector>

#include "grid/field_registry.hpp"
#include "interface/regions.hpp"
#include "transfer/mapping.hpp"

namespace starstate::transfer {

/// What a transfer fills. The references outlive it.
struct Target {
  const Grid& grid;
  const Materials& materials;
  const InitialOptions& initial;
  FieldRegistry fields;
  Vec3 gravity;
};

struct DonorMesh {
  std::string geometry;  ///< As a deck spells it.
  std::vector<std::vector<double>> faces;
  std::vector<std::string> materials;

  int dimension() const { return static_cast<int>(faces.size()); }
};

/// One for each cell of a box, in storage order. Empty if the donor lacks the quantity.
using Values = std::vector<double>;

/// Amounts are per volume of the cell's fluid, and materials have the donor's numbers.
struct DonorState {
  Values material;  ///< The one that fills most of the cell.
  Values density;
  Values pressure;
  Values velocity;         ///< Three to a cell.
  Values internal_energy;  ///< Per mass, for the cells whose pressure does not tell it.
  Values open;             ///< The part of the cell that the bodies leave.
  Values held;             ///< The part that its state stands for: see Walls::held().
  // By material:
  std::vector<Values> level_sets = {};
  std::vector<Values> volumes = {};
  std::vector<Values> masses = {};
  std::vector<Values> energies = {};  ///< Internal, in the mixed cells.
};

/// The deck's number for a material of the donor that it lacks.
inline constexpr int kUnknownMaterial = -1;

struct Donor : DonorState {
  /// Chooses the window, and leaves the values empty. `offset` is where the donor's origin lies in
  /// the target. Throws std::runtime_error with the cause alone.
  Donor(DonorMesh given, const Vec3& offset, const Target& target);

  DonorMesh mesh;
  Mapping mapping;
  Box window;                      ///< The cells that the values are of.
  std::vector<int> deck_material;  ///< By the donor's number.
  /// By place in the target's registry. A carried field is per mass of its owner.
  std::vector<Values> fields;

  int material_at(std::size_t place) const { return static_cast<int>(material[place]); }
  Vec3 velocity_at(std::size_t place) const {
    return {velocity[3 * place], velocity[3 * place + 1], velocity[3 * place + 2]};
  }
  double open_at(std::size_t place) const { return open.empty() ? 1 : open[place]; }
  double held_at(std::size_t place) const { return held.empty() ? open_at(place) : held[place]; }
  bool has_mixed_cells() const { return !volumes.empty(); }
  double volume_of(int of, std::size_t place) const;
  /// Of the material that fills most of the cell.
  double own_density(std::size_t place) const;
  /// In the donor's coordinates.
  Extent extent_of(const Cell& cell) const;
};

}  // namespace starstate::transfer
