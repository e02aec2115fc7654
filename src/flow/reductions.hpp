// Vectorised sums and maxima over a rank's cells.
#pragma once

#include <span>
#include <vector>

#include "flow/activity.hpp"
#include "flow/material_runs.hpp"
#include "flow/totals.hpp"
#include "materials/material_law.hpp"

namespace starstate {

/// The cells of the vector kernel, on this rank.
struct FlowCells {
  const Grid& grid;
  const MaterialLaws& laws;
  const MaterialRuns& runs;
  const FlowState& state;
};

/// Brings the largest rate of each row up to date, where the row has changed. See courant.hpp.
void find_courant_rates(const FlowCells& flow, const Activity& activity, double weight_of_sum,
                        std::span<double> by_row);

/// The sum over the axes of (|u| + c) / width, for one state in one cell.
double courant_rate(const Grid& grid, const Cell& cell, const MaterialLaw& law,
                    const Primitive& state);

/// Gives each whole cell of a run to its material.
std::vector<MaterialTotals> whole_cell_totals(const Grid& grid, const MaterialLaws& laws,
                                              const MaterialRuns& runs, const FlowState& state);

}  // namespace starstate
