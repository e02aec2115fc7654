#include "interface/level_set/tracker.hpp"

#include <algorithm>

#include "interface/level_set/crowding.hpp"
#include "interface/level_set/cut_cells.hpp"
#include "interface/level_set/painter.hpp"

namespace starstate {

Tracker::Tracker(const InterfaceContext& context)
    : context_(context),
      level_set_(context.grid, context.boundaries, static_cast<int>(context.materials.size())),
      band_(context.grid),
      fiver_(level_set_, context.laws, context.scheme,
             ContactSolver(context.laws, context.materials, context.riemann)),
      advection_(context.grid),
      takeover_(context.laws, level_set_) {}

// The painter gives distances to the surface cells alone.
std::vector<int> Tracker::paint(const InitialState& initial) {
  std::vector<int> empty = Painter(initial).paint(context_.state, context_.carried, level_set_);
  rebuild_band();
  reinitialisation_.build_from_surface(band_, level_set_);
  return empty;
}

void Tracker::resume() {
  level_set_.fill_ghosts();
  rebuild_band();
  begin_step();
}

double Tracker::find_courant_rate() {
  compute_fluxes(context_.state, 0);
  return fiver_.largest_courant_rate(band_);
}

double Tracker::solve_faces(const Stage& stage, double elapsed) {
  if (!stage.is_first()) compute_fluxes(stage.input, elapsed);
  return 0;
}

void Tracker::compute_fluxes(const FlowState& input, double elapsed) {
  if (elapsed > 0) fiver_.anticipate(band_, elapsed);
  fiver_.compute_fluxes(band_, input, context_.books.repairs);
}

void Tracker::finish_stage(const Stage& stage) {
  for (std::size_t n = 0; n < mean_velocity_.size(); ++n)
    mean_velocity_[n] += stage.quadrature * fiver_.crossings()[n].contact.velocity;
}

void Tracker::move(double dt, const Boundaries& boundaries) {
  takeover_.find_trapped(band_, fiver_.crossings());
  advection_.advance(band_, mean_velocity_, dt, level_set_);
  takeover_.apply(band_, fiver_.crossings(), dt, context_.state, context_.books.repairs);
  level_set_.fill_ghosts();
  takeover_.book_lost_fragments(context_.books.repairs);
  carry_fields(dt, boundaries);
}

void Tracker::carry_fields(double dt, const Boundaries& boundaries) {
  if (std::ranges::none_of(context_.carried, &CarriedField::in_use)) return;
  boundaries.fill_ghosts(context_.state);
  while (fringes_.size() < context_.carried.size()) {
    fringes_.emplace_back(context_.carried[fringes_.size()], context_.boundaries,
                          Carrier{context_.grid, level_set_.material, context_.state});
  }
  for (Fringe& fringe : fringes_) fringe.advect(dt, takeover_.changes());
}

void Tracker::add_work(WorkTally& tally) const {
  for (const std::vector<SpecialFace>& faces : fiver_.special_faces()) {
    for (const SpecialFace& face : faces) {
      const Cell cell = context_.grid.cell_at(face.upper_cell);
      if (context_.grid.owned().contains(cell)) tally.add(cell, kCrossedFaceWork);
    }
  }
}

void Tracker::add_persistent(PersistentState& state) {
  state.reals.push_back({"distance", &level_set_.distance});
  state.bytes.push_back({"material", &level_set_.material});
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
  for (const SurfaceCell& at : band_.surface_cells()) {
    at.for_each_crossing([&](int /*number*/, int axis, int side) {
      if (distance[at.index + (2 * side - 1) * grid.stride(axis)] == kNewborn)
        distance[at.index] = std::min(distance[at.index], 0.5);
    });
  }
  for (const CellChange& change : converted)
    distance[change.cell] = band_.layer_of(change.cell) == 1 ? 0.5 : kFar;
  level_set_.fill_distance_ghosts();
}

void Tracker::rebuild_lists() {
  rebuild_band();
  reinitialisation_.relax(band_, level_set_);
  begin_step();
}

void Tracker::rebuild_band() {
  band_.rebuild(level_set_);
  mark_crowded(band_, context_.laws, level_set_);
}

void Tracker::begin_step() {
  runs_.rebuild(level_set_.grid, level_set_.material);
  fiver_.locate(band_);
  mean_velocity_.assign(band_.crossings().size(), {});
}

std::vector<MaterialTotals> Tracker::totals() const {
  const FlowState& state = context_.state;
  std::vector<MaterialTotals> totals =
      whole_cell_totals(level_set_.grid, context_.laws, runs_, state);
  share_cut_cells(level_set_, band_, context_.laws, state, totals);
  return totals;
}

}  // namespace starstate
