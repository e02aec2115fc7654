// The level sets of the output: the distance from each cell's centre to the planes of a material.
// The solver never reads them, so they are worked out only when they are asked for.
#pragma once

#include <optional>

#include "interface/conservative/planes.hpp"

namespace starstate::conservative {

class Distances {
 public:
  /// The arguments must outlive it.
  Distances(const Grid& grid, const Mixtures& mixtures, const Surroundings& surroundings)
      : grid_(grid), mixtures_(mixtures), surroundings_(surroundings) {}

  /// The materials have moved.
  void forget() { material_.reset(); }

  /// Of an owned cell. Negative where the material fills most of the cell. Asking for all the cells
  /// of one material before the next costs least.
  double signed_distance(int material, Index cell);

 private:
  /// A piece of surface in or on a cell, from the cell's centre.
  struct Facet {
    Vec3 center;
    Vec3 normal;  ///< Of unit length.
  };

  void measure(int material);
  void add_facets(int material, const Cell& cell);
  void spread(const Cell& cell, const Facet& facet);
  Vec3 widths(const Cell& cell) const;

  const Grid& grid_;
  const Mixtures& mixtures_;
  const Surroundings& surroundings_;
  std::optional<int> material_;  ///< Of `distance_`.
  RealField distance_;
};

}  // namespace starstate::conservative
