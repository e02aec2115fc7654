// The vectorised fluxes of a row of faces within one material.
#pragma once

#include <array>

#include "flow/conserved.hpp"
#include "flow/options.hpp"
#include "materials/material_law.hpp"

namespace starstate {

/// One array for each variable, indexed by a cell's place in its row.
using FluxRow = std::array<double*, kVariables>;

/// Memory for such rows, with room for a SIMD vector to run past either end.
class RowStorage {
 public:
  RowStorage(const Grid& grid, int rows)
      : length_(grid.stride(1) + Index{3} * kRowAlignment), values_(length_ * kVariables * rows) {}

  FluxRow row(int number) {
    FluxRow row{};
    for (int v = 0; v < kVariables; ++v)
      row[v] = &values_[(Index{number} * kVariables + v) * length_ + kRowAlignment];
    return row;
  }

 private:
  Index length_;
  AlignedVector<double> values_;
};

/// The faces across one axis that lie below the cells of a row.
struct FaceRow {
  const Grid& grid;
  const FlowState& state;
  int axis;
  Cell start;  ///< The row's cell with i = 0.
  const FluxRow& flux;
  /// What the predictor adds to the rows of cells below and above them. Null if there is none.
  std::array<const FluxRow*, 2> changes{};
};

/// Computes the faces from `begin` up to `end`, and may overwrite a SIMD vector's worth beyond.
using FluxKernel = void (*)(const MaterialLaw&, Limiting, const FaceRow&, int begin, int end);

FluxKernel choose_flux_kernel(int dimension, const Eos& eos, FluxScheme scheme);

}  // namespace starstate
