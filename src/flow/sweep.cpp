#include "flow/sweep.hpp"

#include <algorithm>
#include <utility>

#include "flow/border.hpp"
#include "flow/point_flux.hpp"
#include "flow/reductions.hpp"

namespace starstate {
namespace {

int tile_height(const Grid& grid) {
  // Five planes of five variables over this many cells fill about 600 kB.
  constexpr int kCellsPerTile = 3000;
  const int rows = grid.axis(1).cells;
  if (grid.dimension() < 3) return rows;
  const int tiles = (rows - 1) / std::max(8, kCellsPerTile / grid.axis(0).cells) + 1;
  return (rows - 1) / tiles + 1;
}

void copy_cells(const FlowState& from, FlowState& to, Index first, int count, Index next_row) {
  const auto copy = [&](const RealField& source, RealField& target) {
    int i = 0;
    for (; i + kLanes <= count; i += kLanes) {
      prefetch(&source[first + i], next_row);
      prefetch(&target[first + i], next_row);
      store(&target[first + i], load(&source[first + i]));
    }
    store(&target[first + i], load(&source[first + i]), mask_of(lanes_between(0, count - i)));
  };
  copy(from.density, to.density);
  copy(from.pressure, to.pressure);
  for (int a = 0; a < from.dimension; ++a) copy(from.velocity[a], to.velocity[a]);
}

}  // namespace

Sweep::Sweep(const Grid& grid, const MaterialLaws& laws, const Discretisation& scheme,
             const BoundaryOptions& boundaries, const Vec3& gravity)
    : grid_(grid),
      laws_(laws),
      limiting_(scheme.limiting),
      gravity_(gravity),
      sides_(grid, boundaries),
      fallback_(grid, laws, sides_),
      activity_(grid, boundaries, dot(gravity, gravity) > 0),
      rows_per_tile_(tile_height(grid)),
      predictor_(
          grid, laws, scheme.limiting, activity_,
          grid.dimension() == 3 ? Predictor::Window{rows_per_tile_ + 2, 2} : Predictor::Window{}),
      storage_(grid, 4 + (grid.dimension() == 3 ? rows_per_tile_ : 0)),
      below_in_z_(grid.dimension() == 3 ? rows_per_tile_ : 0) {
  for (const MaterialLaw& law : laws) {
    kernels_.push_back({choose_flux_kernel(grid.dimension(), law.eos, scheme.flux),
                        choose_update_kernel(grid.dimension(), law.eos)});
  }
  int rows = 0;
  const auto allot = [&](FluxRow& row) { row = storage_.row(rows++); };
  std::ranges::for_each(fresh_, allot);
  allot(below_in_y_);
  std::ranges::for_each(below_in_z_, allot);
}

UpdateContext Sweep::context_of(const Stage& stage, const MaterialMap& map, const Books& books) {
  return {grid_,
          stage,
          gravity_,
          books,
          failed_,
          map.border != nullptr ? &map.border->marks() : nullptr,
          map.mass_fluxes != nullptr};
}

bool Sweep::advance(const Stage& stage, const MaterialMap& map, const Books& books) {
  const UpdateContext context = context_of(stage, map, books);
  failed_.clear();
  predictor_.begin(stage, map.runs, gravity_);
  const Pass pass{context, map};
  activity_.survey(stage, map);
  const Cell cells = grid_.owned().end;
  for (int first = 0; first < cells[1]; first += rows_per_tile_) {
    const Box tile{{0, first, 0}, {1, std::min(first + rows_per_tile_, cells[1]), cells[2]}};
    grid_.for_each(tile,
                   [&](const Cell& start, Index) { advance_row(pass, start, start[1] - first); });
  }
  return !failed_.empty();
}

void Sweep::mend(const Stage& stage, const MaterialMap& map, const Books& books) {
  const UpdateContext context = context_of(stage, map, books);
  const Pass pass{context, map};
  fallback_.mend({context, map, [&](const CellFace& face) { return flux_taken(pass, face); },
                  [&](const Cell& cell) { return predicted_change(cell); }});
}

void Sweep::copy_computed(const MaterialRuns& runs, const FlowState& from, FlowState& to) const {
  grid_.for_each(row_starts(grid_.owned()), [&](const Cell& start, Index first) {
    const std::uint8_t* active = activity_.in_row(start);
    for (const Run& run : runs.in_row(start)) {
      Activity::split(run, active, active, [&](const Run& part, bool is_active) {
        if (is_active)
          copy_cells(from, to, first + part.begin, part.end - part.begin, grid_.stride(1));
      });
    }
  });
}

void Sweep::advance_row(const Pass& pass, const Cell& start, int place_in_tile) {
  CellRow row{start, {}, {}};
  compute_fluxes(pass, start, 0, 0, fresh_[0]);
  row.lower[0] = fresh_[0];
  for (int v = 0; v < kVariables; ++v) row.upper[0][v] = fresh_[0][v] + 1;

  for (int a = 1; a < grid_.dimension(); ++a) {
    FluxRow& below = a == 1 ? below_in_y_ : below_in_z_[place_in_tile];
    const bool first = (a == 1 ? place_in_tile : start[2]) == 0;
    if (first) compute_fluxes(pass, start, a, 0, below);
    compute_fluxes(pass, start, a, 1, fresh_[a]);
    row.lower[a] = below;
    row.upper[a] = fresh_[a];
    std::swap(below, fresh_[a]);
  }
  update_cells(pass, row);
}

FaceRow Sweep::faces_below(const Stage& stage, const Cell& start, int axis, const FluxRow& flux) {
  const Cell below = axis == 0 ? start : shifted(start, axis, -1);
  return {grid_, stage.input, axis,
          start, flux,        {predictor_.changes_in_row(below), predictor_.changes_in_row(start)}};
}

// Runs go from left to right, so each overwrites what the one before spilled past its end.
void Sweep::compute_fluxes(const Pass& pass, const Cell& start, int axis, int side,
                           const FluxRow& flux) {
  const Stage& stage = pass.context.stage;
  const Cell above = shifted(start, axis, side);
  // The next row takes over these faces. Those on a side of the domain are booked, still or not.
  const std::uint8_t* own = activity_.in_row(start);
  const std::uint8_t* next = axis == 0 ? own : activity_.in_row(above);
  const int last = grid_.axis(axis).cells;
  const auto is_side = [&](int place) { return sides_.has_face(axis, place); };
  const bool is_whole = axis > 0 && is_side(above[axis]);
  for (const Run& run : pass.map.runs.in_row(start)) {
    const MaterialLaw& law = laws_[run.material];
    const auto fill = [&](const Run& still, int begin, int end) {
      const Conserved uniform =
          uniform_flux(law, axis, stage.input.at(grid_.index(start) + still.begin));
      for (int v = 0; v < kVariables; ++v) std::fill(flux[v] + begin, flux[v] + end, uniform[v]);
    };
    Activity::split(run, own, next, [&](const Run& part, bool is_active) {
      if (is_active) {
        const int end = axis == 0 ? part.end + 1 : part.end;
        return kernels_[run.material].flux(law, limiting_, faces_below(stage, above, axis, flux),
                                           part.begin, end);
      }
      if (is_whole) fill(part, part.begin, part.end);
      if (axis == 0 && part.begin == 0 && is_side(0)) fill(part, 0, 1);
      if (axis == 0 && part.end == last && is_side(last)) fill(part, last, last + 1);
    });
  }
}

// Two runs share the x face between them, so each patches it just before its own update.
void Sweep::update_cells(const Pass& pass, CellRow& row) {
  const Index start = grid_.index(row.start);
  for (int a = 0; a < grid_.dimension(); ++a) {
    cursors_[a][0].seek(pass.map.special[a], start);
    cursors_[a][1].seek(pass.map.special[a], start + grid_.stride(a));
  }
  const std::uint8_t* active = activity_.in_row(row.start);
  for (const Run& run : pass.map.runs.in_row(row.start)) {
    for (int a = 0; a < grid_.dimension(); ++a) {
      cursors_[a][0].patch(row.lower[a], &SpecialFace::for_upper, run.end);
      cursors_[a][1].patch(row.upper[a], &SpecialFace::for_lower, run.end);
    }
    sides_.seal_and_book(row, run, pass.context.stage.duration(), pass.context.books.ledger.sides);
    Activity::split(run, active, active, [&](const Run& part, bool is_active) {
      is_active ? update_part(pass, row, part) : keep_part(pass.context.stage, row.start, part);
    });
  }
}

void Sweep::update_part(const Pass& pass, CellRow& row, const Run& run) {
  const MaterialLaw& law = laws_[run.material];
  row.changes = predictor_.changes_in_row(row.start);
  kernels_[run.material].update(law, pass.context, row, run);
  if (pass.map.border != nullptr) pass.map.border->find_rates(pass.context, row, run);
  if (pass.map.mass_fluxes != nullptr) add_mass_fluxes(pass, row, run);
  computed_cells_ += run.end - run.begin;
}

void Sweep::keep_part(const Stage& stage, const Cell& start, const Run& run) const {
  if (stage.is_last) return;
  const std::uint8_t* stale = activity_.stale_in_row(start);
  Activity::split(run, stale, stale, [&](const Run& part, bool is_stale) {
    if (is_stale)
      copy_cells(stage.base, stage.result, grid_.index(start) + part.begin, part.end - part.begin,
                 grid_.stride(1));
  });
}

double Sweep::largest_courant_rate(const MaterialRuns& runs, const FlowState& state) {
  row_rates_.resize(row_starts(grid_.owned()).size());
  find_courant_rates({grid_, laws_, runs, state}, activity_, limiting_.weight_of_sum, row_rates_);
  return *std::ranges::max_element(row_rates_);
}

void Sweep::add_work(const MaterialRuns& runs, WorkTally& tally) const {
  grid_.for_each(row_starts(grid_.owned()), [&](const Cell& start, Index) {
    const std::uint8_t* active = activity_.in_row(start);
    for (const Run& run : runs.in_row(start)) {
      Activity::split(run, active, active, [&](const Run& part, bool is_active) {
        if (is_active) tally.add(shifted(start, 0, part.begin), 1, part.end - part.begin);
      });
    }
  });
}

void Sweep::add_mass_fluxes(const Pass& pass, const CellRow& row, const Run& run) const {
  const double duration = pass.context.stage.duration();
  for (int a = 0; a < grid_.dimension(); ++a) {
    double* sum = (*pass.map.mass_fluxes)[a].data() + grid_.index(row.start);
    for (int i = run.begin; i < run.end; ++i) sum[i] += duration * row.lower[a][0][i];
    // The last faces of the block are no owned cell's lower ones.
    const int last = grid_.axis(a).cells - 1;
    if (a > 0 && row.start[a] != last) continue;
    for (int i = a == 0 ? last : run.begin; i < run.end; ++i)
      sum[i + grid_.stride(a)] += duration * row.upper[a][0][i];
  }
}

// Computes one face again. Every lane of the kernel has the same arithmetic, so the bits agree.
Conserved Sweep::flux_taken(const Pass& pass, const CellFace& face) {
  const Cell above = face.above();
  const std::vector<SpecialFace>& special = pass.map.special[face.axis];
  const auto found =
      std::ranges::lower_bound(special, grid_.index(above), {}, &SpecialFace::upper_cell);
  if (found != special.end() && found->upper_cell == grid_.index(above))
    return face.side == 0 ? found->for_upper : found->for_lower;

  const int material = pass.map.material[grid_.index(face.cell)];
  const FaceRow row =
      faces_below(pass.context.stage, {0, above[1], above[2]}, face.axis, fresh_[0]);
  kernels_[material].flux(laws_[material], limiting_, row, above[0], above[0] + 1);
  Conserved flux{};
  for (int v = 0; v < kVariables; ++v) flux[v] = fresh_[0][v][above[0]];
  return flux;
}

Primitive Sweep::predicted_change(const Cell& cell) {
  const FluxRow* changes = predictor_.changes_in_row({0, cell[1], cell[2]});
  if (changes == nullptr) return {};
  const auto at = [&](int v) { return (*changes)[v][cell[0]]; };
  return {at(0), {at(1), at(2), at(3)}, at(kEnergy)};
}

}  // namespace starstate
