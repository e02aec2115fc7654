// The direction of a material's surface in a cell, from its volume fractions in the cells around.
// The mixed Youngs and centred method of Aulisa, Manservisi, Scardovelli and Zaleski (J. Comput.
// Phys. 225, 2007): column heights where the surface is resolved, and the gradient where not.
#pragma once

#include <array>

#include "interface/conservative/surroundings.hpp"

namespace starstate::conservative {

/// The 3, 9 or 27 cells around one, with x fastest. Beyond a side a cell stands for its neighbour.
class Neighbourhood {
 public:
  static constexpr int kMostCells = 27;
  using Values = std::array<double, kMostCells>;

  Neighbourhood(const Grid& grid, const Surroundings& surroundings, const Cell& cell);

  int size() const { return size_; }
  Index cell(int n) const { return cells_[n]; }

  /// Points out of the material, in the cell's own proportions. Its length says how well the
  /// fractions define it, and is zero if they do not. Beyond an open side it rewrites them.
  Vec3 normal(Values& fractions) const;

 private:
  void extrapolate(Values& fractions) const;

  int dimension_;
  int size_ = 1;
  std::array<Index, kMostCells> cells_;  ///< The first size().
  unsigned open_ = 0;  ///< The face_bit() of each face that lies on a side which is no mirror.
};

}  // namespace starstate::conservative
