#include "flow/sweep.hpp"

#include <algorithm>
#include <utility>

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
      below_in_z_(grid.dimension() == 3 ? rows_per_tile_ : 0) {
  for (const MaterialLaw& law : laws) {
    kernels_.push_back({choose_flux_kernel(grid.dimension(), law.eos, scheme.flux),
                        choose_update_kernel(grid.dimension(), law.eos)});
  }
  const Index length = grid.stride(1) + Index{2} * kRowAlignment;
  storage_.resize((fresh_.size() + 1 + below_in_z_.size()) * kVariables * length);
  double* next = storage_.data();
  const auto allot = [&](FluxRow& row) {
    for (double*& variable : row) variable = std::exchange(next, next + length);
  };
  std::ranges::for_each(fresh_, allot);
  allot(below_in_y_);
  std::ranges::for_each(below_in_z_, allot);
}

void Sweep::advance(const Stage& stage, const MaterialMap& map, const Books& books) {
  const UpdateContext context{grid_, stage, gravity_, books, failed_};
  const Pass pass{context, map};
  activity_.survey(stage, map);
  const Cell cells = grid_.owned().end;
  for (int first = 0; first < cells[1]; first += rows_per_tile_) {
    const Box tile{{0, first, 0}, {1, std::min(first + rows_per_tile_, cells[1]), cells[2]}};
    grid_.for_each(tile,
                   [&](const Cell& start, Index) { advance_row(pass, start, start[1] - first); });
  }
  fallback_.mend({context, map, [&](const CellFace& face) { return flux_taken(pass, face); }});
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

// Runs go from left to right, so each overwrites what the one before spilled past its end.
void Sweep::compute_fluxes(const Pass& pass, const Cell& start, int axis, int side,
                           const FluxRow& flux) const {
  FaceRow faces{grid_, pass.context.stage.input, axis, start, flux};
  faces.start[axis] += side;
  // The next row takes over these faces. Those on a side of the domain are booked, still or not.
  const std::uint8_t* own = activity_.in_row(start);
  const std::uint8_t* next = axis == 0 ? own : activity_.in_row(faces.start);
  const int last = grid_.axis(axis).cells;
  const auto is_side = [&](int place) { return sides_.has_face(axis, place); };
  const bool is_whole = axis > 0 && is_side(faces.start[axis]);
  for (const Run& run : pass.map.runs.in_row(start)) {
    const MaterialLaw& law = laws_[run.material];
    const auto fill = [&](const Run& still, int begin, int end) {
      const Conserved uniform =
          uniform_flux(law, axis, faces.state.at(grid_.index(start) + still.begin));
      for (int v = 0; v < kVariables; ++v) std::fill(flux[v] + begin, flux[v] + end, uniform[v]);
    };
    Activity::split(run, own, next, [&](const Run& part, bool is_active) {
      if (is_active) {
        const int end = axis == 0 ? part.end + 1 : part.end;
        return kernels_[run.material].flux(law, limiting_, faces, part.begin, end);
      }
      if (is_whole) fill(part, part.begin, part.end);
      if (axis == 0 && part.begin == 0 && is_side(0)) fill(part, 0, 1);
      if (axis == 0 && part.end == last && is_side(last)) fill(part, last, last + 1);
    });
  }
}

// Two runs share the x face between them, so each patches it just before its own update.
void Sweep::update_cells(const Pass& pass, const CellRow& row) {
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

void Sweep::update_part(const Pass& pass, const CellRow& row, const Run& run) {
  const Index start = grid_.index(row.start);
  const std::span<TappedCell> tapped = pass.map.tapped;
  auto tap = std::ranges::lower_bound(tapped, start + run.begin, {}, &TappedCell::cell);
  for (Run part = run; part.begin < run.end; part.begin = part.end + 1) {
    const bool meets_tap = tap != tapped.end() && tap->cell < start + run.end;
    part.end = meets_tap ? static_cast<int>(tap->cell - start) : run.end;
    if (part.begin < part.end)
      kernels_[run.material].update(laws_[run.material], pass.context, row, part);
    if (meets_tap) report_to_tap(pass, row, *tap++);
  }
  if (pass.map.mass_fluxes != nullptr) add_mass_fluxes(pass, row, run);
  computed_cells_ += run.end - run.begin;
}

void Sweep::keep_part(const Stage& stage, const Cell& start, const Run& run) const {
  if (&stage.result == &stage.base) return;
  const std::uint8_t* stale = activity_.stale_in_row(start);
  Activity::split(run, stale, stale, [&](const Run& part, bool is_stale) {
    if (!is_stale) return;
    const Index first = grid_.index(start) + part.begin;
    const auto copy = [&](const RealField& from, RealField& to) {
      std::copy_n(&from[first], part.end - part.begin, &to[first]);
    };
    copy(stage.base.density, stage.result.density);
    copy(stage.base.pressure, stage.result.pressure);
    for (int a = 0; a < grid_.dimension(); ++a)
      copy(stage.base.velocity[a], stage.result.velocity[a]);
  });
}

double Sweep::largest_courant_rate(const MaterialRuns& runs, const FlowState& state) const {
  return starstate::largest_courant_rate({grid_, laws_, runs, state}, activity_,
                                         limiting_.weight_of_sum);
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

// As in the update kernel, the cell's own pressure is taken off as the geometric source.
void Sweep::report_to_tap(const Pass& pass, const CellRow& row, TappedCell& tap) const {
  const int i = static_cast<int>(tap.cell - grid_.index(row.start));
  const Cell cell = shifted(row.start, 0, i);
  const Stage& stage = pass.context.stage;
  const double pressure =
      exerted_pressure(laws_[pass.map.material[tap.cell]].bounds, stage.input.density[tap.cell],
                       stage.input.pressure[tap.cell]);
  Conserved rate{};
  for (int a = 0; a < grid_.dimension(); ++a) {
    Conserved along{};
    for (const int side : {0, 1}) {
      const FluxRow& flux = row.at(a, side);
      if ((tap.faces & face_bit(a, side)) == 0) {
        flux[0][i] = 0;  // A moving face passes no mass.
        continue;
      }
      const double weight = CellFace{cell, a, side}.weight(grid_);
      for (int v = 0; v < kVariables; ++v)
        along[v] += weight * (flux[v][i] - (v == 1 + a ? pressure : 0));
    }
    rate.add(1, along);
  }
  tap.rate = rate;
  if (is_drained(tap, stage.dt)) pass.context.failed.push_back(cell);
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
Conserved Sweep::flux_taken(const Pass& pass, const CellFace& face) const {
  const Cell above = face.above();
  const std::vector<SpecialFace>& special = pass.map.special[face.axis];
  const auto found =
      std::ranges::lower_bound(special, grid_.index(above), {}, &SpecialFace::upper_cell);
  if (found != special.end() && found->upper_cell == grid_.index(above))
    return face.side == 0 ? found->for_upper : found->for_lower;

  const int material = pass.map.material[grid_.index(face.cell)];
  const FaceRow row{grid_, pass.context.stage.input, face.axis, {0, above[1], above[2]}, fresh_[0]};
  kernels_[material].flux(laws_[material], limiting_, row, above[0], above[0] + 1);
  Conserved flux{};
  for (int v = 0; v < kVariables; ++v) flux[v] = fresh_[0][v][above[0]];
  return flux;
}

}  // namespace starstate
