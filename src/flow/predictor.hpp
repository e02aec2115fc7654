// Hancock's predictor (van Leer, SIAM J. Sci. Stat. Comput. 5, 1984). Over a time t, which is half
// a step, the primitive variables of a cell change by
//
//     d rho = -t (u . grad rho + rho div u)
//     d u   = -t (u . grad u + grad p / rho - g)
//     d p   = -t (u . grad p + rho c^2 div u),
//
// with the cell's own limited slopes. Fluxes between face values that are advanced so are of second
// order in time, and one stage makes a whole step.
#pragma once

#include <vector>

#include "flow/activity.hpp"
#include "flow/flux_kernel.hpp"

namespace starstate {

class Predictor {
 public:
  /// The sweep has this many rows in hand at once, in each of two planes.
  struct Window {
    int rows = 2;
    int planes = 1;
  };

  /// The references must outlive it.
  Predictor(const Grid& grid, const MaterialLaws& laws, const Limiting& limiting,
            const Activity& activity, const Window& window);

  /// Forgets all rows. The arguments must outlive the stage's calls of changes_in_row().
  void begin(const Stage& stage, const MaterialRuns& runs, const Vec3& gravity);

  /// Of a row of owned cells with a ghost at each end, or of the first row of ghosts beyond them.
  /// Valid for the cells that have an ordinary face, and while the window holds the row. Null if
  /// the stage has no predictor.
  const FluxRow* changes_in_row(const Cell& start) {
    if (stage_->prediction == 0) return nullptr;
    Row& row =
        rows_[(start[2] + 1) % window_.planes * window_.rows + (start[1] + 1) % window_.rows];
    if (row.start != grid_.index(start)) predict(start, row);
    return &row.changes;
  }

  /// What the kernel works on.
  struct Task {
    const Grid& grid;
    const Stage& stage;
    Limiting limiting;
    Vec3 gravity;
    Cell start;
    FluxRow changes;
  };

 private:
  using Kernel = void (*)(const MaterialLaw&, const Task&, int begin, int end);
  struct Row {
    Index start = 0;  ///< No row starts at zero.
    FluxRow changes{};
  };

  void predict(const Cell& start, Row& row) const;

  const Grid& grid_;
  const MaterialLaws& laws_;
  Limiting limiting_;
  const Activity& activity_;
  Window window_;
  std::vector<Kernel> kernels_;  ///< By material.
  RowStorage storage_;
  std::vector<Row> rows_;
  const Stage* stage_ = nullptr;
  const MaterialRuns* runs_ = nullptr;
  Vec3 gravity_;
};

}  // namespace starstate
