// The vectorised update of a row of cells within one material.
#pragma once

#include <vector>

#include "flow/flux_kernel.hpp"
#include "flow/stage.hpp"

namespace starstate {

/// What a cell's update needs besides its fluxes.
struct UpdateContext {
  const Grid& grid;
  const Stage& stage;
  Vec3 gravity;
  Books books;
  /// Out: the cells whose update left the range of densities. Their result is not written.
  std::vector<Cell>& failed;
  const ByteField* left_alone = nullptr;  ///< The cells in which this is not zero.
  bool sums_mass_fluxes = false;
};

/// A row's fluxes: by axis, through each cell's lower and upper face.
struct CellRow {
  Cell start;
  std::array<FluxRow, 3> lower;
  std::array<FluxRow, 3> upper;
  const FluxRow* changes = nullptr;  ///< The predictor's, if there is one.

  const FluxRow& at(int axis, int side) const { return side == 0 ? lower[axis] : upper[axis]; }
};

using UpdateKernel = void (*)(const MaterialLaw&, const UpdateContext&, const CellRow&, const Run&);

UpdateKernel choose_update_kernel(int dimension, const Eos& eos);

}  // namespace starstate
