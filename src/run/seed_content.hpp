// What one cell of a snapshot holds, and how that lies within it: with limited slopes if it is of
// one material, and on either side of a plane if it is of two. Coordinates within the cell run from
// -1/2 to 1/2 in proportion to volume, so that its parts add up to the whole.
#pragma once

#include <array>
#include <vector>

#include "run/seed_cells.hpp"

namespace starstate {

class SeedContent {
 public:
  /// With `cuts_cells`, a level set of the snapshot divides the cells that it passes through.
  /// Throws InputError if the cell holds a material that the deck lacks.
  SeedContent(const SeedCells& cells, const MaterialLaws& laws, const Cell& cell, bool cuts_cells);

  /// Adds a part of the cell to a list that has one entry for each material. The part fills the
  /// fraction `weight` of the box that the list describes.
  void add_part(const Extent& part, double weight, std::vector<Filling>& fillings) const;

 private:
  std::size_t place(int axis, int step) const;
  int deck_material(int material) const;
  bool is_pure(std::size_t at, int material) const;
  Filling whole(std::size_t at) const;
  void read_pieces();
  void cut_by_level_set();
  void find_slopes();

  const SeedCells& cells_;
  const MaterialLaws& laws_;
  Cell cell_;
  std::size_t place_;
  std::vector<Filling> pieces_;
  Vec3 normal_;  ///< Out of the first of two pieces, or zero.
  std::array<Filling, 3> slopes_{};
};

}  // namespace starstate
