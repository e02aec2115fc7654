// One stage of the finite-volume scheme, as a single pass over the rows of a block.
#pragma once

#include <array>
#include <vector>

#include "flow/activity.hpp"
#include "flow/fallback.hpp"
#include "flow/predictor.hpp"
#include "grid/work_tally.hpp"

namespace starstate {

class Sweep {
 public:
  Sweep(const Grid& grid, const MaterialLaws& laws, const Discretisation& scheme,
        const BoundaryOptions& boundaries, const Vec3& gravity);

  /// Reads the ghosts of the stage's input, and writes the owned cells of its result. Returns
  /// whether the update of any has failed.
  bool advance(const Stage& stage, const MaterialMap& map, const Books& books);

  /// Collective, if it has on any rank. Updates those cells again at first order.
  void mend(const Stage& stage, const MaterialMap& map, const Books& books);

  /// Copies the cells that the last stage has computed.
  void copy_computed(const MaterialRuns& runs, const FlowState& from, FlowState& to) const;

  /// Call it when anything but the stages and the interface method has changed the state.
  void forget_still_cells() { activity_.forget(); }

  /// Of this rank, between steps. See courant.hpp.
  double largest_courant_rate(const MaterialRuns& runs, const FlowState& state);

  /// Boxes that hold every cell and every ghost that the last step may have changed.
  void find_changes(std::vector<Box>& boxes) const { activity_.find_changes(boxes); }

  /// One for each cell that the last stage has computed.
  void add_work(const MaterialRuns& runs, WorkTally& tally) const;

  /// The cells that the stages have updated on this rank, and not skipped.
  std::int64_t computed_cells() const { return computed_cells_; }

 private:
  struct Kernels {
    FluxKernel flux;
    UpdateKernel update;
  };
  struct Pass {
    const UpdateContext& context;
    const MaterialMap& map;
  };

  void advance_row(const Pass& pass, const Cell& start, int place_in_tile);
  void compute_fluxes(const Pass& pass, const Cell& start, int axis, int side, const FluxRow& flux);
  FaceRow faces_below(const Stage& stage, const Cell& start, int axis, const FluxRow& flux);
  void update_cells(const Pass& pass, CellRow& row);
  void update_part(const Pass& pass, CellRow& row, const Run& run);
  void keep_part(const Stage& stage, const Cell& start, const Run& run) const;
  void add_mass_fluxes(const Pass& pass, const CellRow& row, const Run& run) const;
  Conserved flux_taken(const Pass& pass, const CellFace& face);
  Primitive predicted_change(const Cell& cell);
  UpdateContext context_of(const Stage& stage, const MaterialMap& map, const Books& books);

  const Grid& grid_;
  const MaterialLaws& laws_;
  Limiting limiting_;
  Vec3 gravity_;
  std::vector<Kernels> kernels_;
  SideFluxes sides_;
  Fallback fallback_;
  Activity activity_;
  std::int64_t computed_cells_ = 0;
  std::vector<Cell> failed_;
  std::vector<double> row_rates_;  ///< The largest Courant rate in each row.

  /// In 3D the rows are taken in tiles, so that the planes of a stencil stay in the cache.
  int rows_per_tile_;
  Predictor predictor_;
  RowStorage storage_;
  /// Along x, both faces of a row. Along y and z, the upper faces, which become the lower faces
  /// of the next row or plane, so that each flux is computed once.
  std::array<FluxRow, 3> fresh_{};
  FluxRow below_in_y_{};
  std::vector<FluxRow> below_in_z_;
  std::array<std::array<SpecialFaceCursor, 2>, 3> cursors_;  ///< By axis, lower and upper faces.
};

}  // namespace starstate
