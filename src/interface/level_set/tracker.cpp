#include "interface/level_set/tracker.hpp"

#include <algorithm>

#include "interface/level_set/crowding.hpp"
#include "interface/level_set/cut_cells.hpp"

namespace starstate {

Tracker::Tracker(const TrackerContext& context)
    : closures_(context.closures),
      level_set_(context.level_set),
      repairs_(context.repairs),
      band_(level_set_.grid),
      fiver_(level_set_, closures_, context.scheme,
             ContactSolver(closures_, context.materials, context.riemann)),
      advection_(level_set_.grid),
      takeover_(closures_, level_set_) {}

void Tracker::start() {
  rebuild_band();
  reinitialisation_.build_from_rim(band_, level_set_);
}

void Tracker::resume() {
  level_set_.fill_ghosts();
  rebuild_band();
  begin_step();
}

void Tracker::compute_fluxes(const FlowState& state, double elapsed) {
  if (elapsed > 0) fiver_.anticipate(band_, elapsed);
  fiver_.compute_fluxes(band_, state, repairs_);
}

void Tracker::record_stage(double weight) {
  for (std::size_t n = 0; n < mean_velocity_.size(); ++n)
    mean_velocity_[n] += weight * fiver_.crossings()[n].contact.velocity;
}

void Tracker::move(double dt, FlowState& state) {
  takeover_.find_trapped(band_, fiver_.crossings());
  advection_.advance(band_, mean_velocity_, dt, level_set_);
  takeover_.apply(band_, fiver_.crossings(), dt, state, repairs_);
  level_set_.fill_ghosts();
  takeover_.book_lost_fragments(repairs_);
}

void Tracker::admit(const std::vector<CellChange>& converted) {
  const Grid& grid = level_set_.grid;
  if (!grid.ranks().any(!converted.empty())) return;
  RealField& distance = level_set_.distance;
  constexpr double kNewborn = -1;  // Marks a converted cell for its neighbours, on any rank.
  for (const CellChange& change : converted) {
    level_set_.material[change.cell] = change.to;
    distance[change.cell] = kNewborn;
  }
  level_set_.fill_ghosts();
  rebuild_band();
  for (const RimCell& at : band_.rim()) {
    at.for_each_crossing([&](int /*number*/, int axis, int side) {
      if (distance[at.index + (2 * side - 1) * grid.stride(axis)] == kNewborn)
        distance[at.index] = std::min(distance[at.index], 0.5);
    });
  }
  for (const CellChange& change : converted)
    distance[change.cell] = band_.layer_of(change.cell) == 1 ? 0.5 : kFar;
  level_set_.fill_distance_ghosts();
}

void Tracker::settle() {
  rebuild_band();
  reinitialisation_.relax(band_, level_set_);
  begin_step();
}

void Tracker::rebuild_band() {
  band_.rebuild(level_set_);
  mark_crowded(band_, closures_, level_set_);
}

void Tracker::begin_step() {
  runs_.rebuild(level_set_.grid, level_set_.material);
  fiver_.locate(band_);
  mean_velocity_.assign(band_.crossings().size(), {});
}

std::vector<MaterialTotals> Tracker::totals(const FlowState& state) const {
  std::vector<MaterialTotals> totals = whole_cell_totals(level_set_.grid, closures_, runs_, state);
  share_cut_cells(level_set_, band_, closures_, state, totals);
  return totals;
}

}  // namespace starstate
