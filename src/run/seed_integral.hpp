// What a snapshot holds in each cell of another mesh: the sum over the parts of its cells that lie
// in it. Mass, momentum and energy are kept.
#pragma once

#include <functional>
#include <memory>

#include "run/seed_cells.hpp"

namespace starstate {

class Overlaps {
 public:
  /// Takes a cell's place in the window, and what it gives to the box.
  using Visit = std::function<void(std::size_t, const std::vector<Filling>&)>;

  Overlaps(std::shared_ptr<const SeedCells> cells, const Grid& grid);

  /// Of the snapshot's cells that reach into the box. Momenta are along the snapshot's axes.
  void for_each(const Extent& box, const MaterialLaws& laws, const Visit& visit) const;

  /// Readies a sum of those: turns the momenta to the mesh's axes.
  void finish(const Extent& box, std::vector<Filling>& sum) const;

 private:
  /// A part of one of the snapshot's cells, along one axis.
  struct Slice {
    double lower = -0.5;  ///< Within its cell.
    double upper = 0.5;
    double weight = 1;  ///< The part of the mesh's cell that lies in it.
  };
  struct SlicedCell {
    int number = 0;
    std::vector<Slice> slices;
  };

  std::vector<SlicedCell> slice(const Extent& box, int axis) const;
  std::vector<double> cuts_in(int axis, int cell, const Extent& image) const;
  double part_below(int axis, int cell, double coordinate) const;

  std::shared_ptr<const SeedCells> cells_;
  double finest_ = kInfinity;
  bool is_copy_ = false;  ///< The meshes are the same, and each cell is taken as it is.
};

SeedIntegral integral_of(std::shared_ptr<const SeedCells> cells, const Grid& grid);

}  // namespace starstate
