#include "flow/sweep.hpp"

#include <algorithm>
#include <utility>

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

Sweep::Sweep(const Grid& grid, const Closures& closures, const Discretisation& scheme,
             const Vec3& gravity)
    : grid_(grid),
      closures_(closures),
      limiting_(scheme.limiting),
      gravity_(gravity),
      rows_per_tile_(tile_height(grid)),
      below_in_z_(grid.dimension() == 3 ? rows_per_tile_ : 0) {
  for (const Closure& closure : closures) {
    kernels_.push_back({choose_flux_kernel(grid.dimension(), closure.eos, scheme.flux),
                        choose_update_kernel(grid.dimension(), closure.eos)});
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

void Sweep::advance(const Stage& stage, const MaterialMap& map, RepairLog& repairs) {
  const UpdateContext context{grid_, map.material, stage, gravity_, repairs};
  const Pass pass{context, map};
  const Cell cells = grid_.owned().end;
  for (int first = 0; first < cells[1]; first += rows_per_tile_) {
    const Box tile{{0, first, 0}, {1, std::min(first + rows_per_tile_, cells[1]), cells[2]}};
    grid_.for_each(tile,
                   [&](const Cell& start, Index) { advance_row(pass, start, start[1] - first); });
  }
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
  for (const Run& run : pass.map.runs.in_row(start)) {
    kernels_[run.material].flux(closures_[run.material], limiting_, faces, run.begin,
                                axis == 0 ? run.end + 1 : run.end);
  }
}

// Two runs share the x face between them, so each patches it just before its own update.
void Sweep::update_cells(const Pass& pass, const CellRow& row) {
  const Index start = grid_.index(row.start);
  for (int a = 0; a < grid_.dimension(); ++a) {
    cursors_[a][0].seek(pass.map.special[a], start);
    cursors_[a][1].seek(pass.map.special[a], start + grid_.stride(a));
  }
  for (const Run& run : pass.map.runs.in_row(row.start)) {
    for (int a = 0; a < grid_.dimension(); ++a) {
      cursors_[a][0].patch(row.lower[a], &SpecialFace::for_upper, run.end);
      cursors_[a][1].patch(row.upper[a], &SpecialFace::for_lower, run.end);
    }
    kernels_[run.material].update(closures_[run.material], pass.context, row, run.begin, run.end);
  }
}

}  // namespace starstate
