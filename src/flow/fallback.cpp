#include "flow/fallback.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "flow/border.hpp"
#include "flow/floors.hpp"
#include "flow/point_flux.hpp"

namespace starstate {
namespace {

constexpr unsigned kAllFaces = ~0U;

template <class Visit>
void for_each_face(const Grid& grid, const Cell& cell, Visit&& visit) {
  for (int a = 0; a < grid.dimension(); ++a) {
    for (const int side : {0, 1}) visit(CellFace{cell, a, side});
  }
}

// A cell's place in the border, if it has one.
struct BorderCell {
  BorderBlock* block = nullptr;
  int lane = 0;

  BorderCell(Border* border, const Cell& cell, Index index) {
    if (border == nullptr) return;
    for (BorderBlock& own : border->in_row(cell)) {
      const int place = static_cast<int>(index - own.first);
      if ((own.cells & lanes_between(place, place + 1)) == 0) continue;
      block = &own;
      lane = place;
    }
  }

  // By face_bit().
  unsigned ordinary_faces() const {
    unsigned faces = kAllFaces;
    for (int face = 0; face < 6 && block != nullptr; ++face) {
      if (has_lane(block->moving[face / 2][face % 2], lane)) faces &= ~face_bit(face / 2, face % 2);
    }
    return faces;
  }
};

// Corrects the accounts that the sweep has already given the old flux to.
void rebook(const SweptStage& swept, const CellFace& face, const Conserved& difference) {
  const Grid& grid = swept.context.grid;
  const double duration = swept.context.stage.duration();
  if (!grid.in_domain(face.across())) {
    swept.context.books.ledger.sides.add(swept.map.material[grid.index(face.cell)],
                                         duration * face.weight(grid) * grid.volume(face.cell),
                                         difference);
  }
  if (swept.map.mass_fluxes != nullptr && (face.side == 0 || !grid.owned().contains(face.across())))
    (*swept.map.mass_fluxes)[face.axis][grid.index(face.above())] += duration * difference[0];
}

}  // namespace

void Fallback::mend(const SweptStage& swept) {
  std::vector<Cell>& failed = swept.context.failed;
  std::vector<Index> marked;
  do {
    if (marks_.empty()) marks_ = grid_.make_field<std::uint8_t>();
    for (const Index cell : marked) marks_[cell] = kEarlierRound;
    for (const Cell& cell : std::exchange(failed, {})) {
      marked.push_back(grid_.index(cell));
      marks_[marked.back()] = kThisRound;
      swept.context.books.repairs.count_at(Repair::kFirstOrder, marked.back());
    }
    grid_.exchange({}, {&marks_});
    for (const Cell& cell : cells_beside_marks()) {
      if (swept.map.runs.holds(cell)) mend_cell(swept, cell);
    }
  } while (grid_.ranks().any(!failed.empty()));
  for (const Index cell : marked) marks_[cell] = kUnmarked;
  spoiled_.clear();
}

// The owned cells that have a face to replace in this round.
std::vector<Cell> Fallback::cells_beside_marks() const {
  std::vector<Cell> cells;
  for_each_nonzero(grid_, grid_.owned(1), marks_, [&](const Cell& cell, Index index) {
    if (marks_[index] != kThisRound) return;
    cells.push_back(cell);
    for_each_face(grid_, cell, [&](const CellFace& face) { cells.push_back(face.across()); });
  });
  std::erase_if(cells, [&](const Cell& cell) {
    return !grid_.owned().contains(cell) || marks_[grid_.index(cell)] == kEarlierRound;
  });
  std::ranges::sort(cells);
  cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
  return cells;
}

void Fallback::mend_cell(const SweptStage& swept, const Cell& cell) {
  const Stage& stage = swept.context.stage;
  const Index index = grid_.index(cell);
  const bool is_marked = marks_[index] == kThisRound;
  const BorderCell border(swept.map.border, cell, index);
  const Conserved rate = replace_fluxes(swept, cell, border.ordinary_faces());
  if (const auto [block, lane] = border; block != nullptr) {
    for (int v = 0; v < kVariables; ++v) block->rate[v][lane] += rate[v];
    if (!is_marked && !keeps_mass(block->mass[lane], block->rate[0][lane], stage.dt))
      swept.context.failed.push_back(cell);
    return;
  }
  const auto spoiled = spoiled_.find(index);
  if (is_marked && spoiled == spoiled_.end()) {
    store(swept, cell, first_order_result(swept, cell));
    return;
  }
  const MaterialLaw& law = laws_[swept.map.material[index]];
  Conserved result = is_marked ? spoiled->second : to_conserved(law, stage.result.at(index));
  result.add((1 - stage.base_weight) * stage.dt, rate);
  if (is_marked || (result[0] > kNearlyEmptied * stage.input.density[index] &&
                    result[0] < law.bounds.max_density)) {
    store(swept, cell, result);
  } else {
    spoiled_[index] = result;
    swept.context.failed.push_back(cell);
  }
}

// Returns the change in the cell's rate. Two materials of a level set share no flux.
Conserved Fallback::replace_fluxes(const SweptStage& swept, const Cell& cell,
                                   unsigned faces) const {
  const Index index = grid_.index(cell);
  Conserved rate{};
  for_each_face(grid_, cell, [&](const CellFace& face) {
    const Index across = grid_.index(face.across());
    const bool shared = swept.map.material[across] == swept.map.material[index];
    const Mark other = shared ? Mark{marks_[across]} : kUnmarked;
    if ((faces & face_bit(face.axis, face.side)) == 0 || other == kEarlierRound) return;
    if (marks_[index] != kThisRound && other != kThisRound) return;
    Conserved difference = first_order_flux(swept, face);
    difference.add(-1, sides_.sealed(face.above(), face.axis, swept.flux_taken(face)));
    rate.add(face.weight(grid_), difference);
    rebook(swept, face, difference);
  });
  return rate;
}

Conserved Fallback::first_order_flux(const SweptStage& swept, const CellFace& face) const {
  const Index index = grid_.index(face.cell);
  const Index across = grid_.index(face.across());
  const int material = swept.map.material[index];
  const FlowState& input = swept.context.stage.input;
  const PointState own{input.at(index)};
  const PointState other{input.at(swept.map.material[across] == material ? across : index)};
  return sides_.sealed(face.above(), face.axis,
                       point_flux(FluxScheme::kLlf, laws_[material], face.axis,
                                  face.side == 0 ? other : own, face.side == 0 ? own : other));
}

Conserved Fallback::first_order_result(const SweptStage& swept, const Cell& cell) const {
  const Stage& stage = swept.context.stage;
  const Index index = grid_.index(cell);
  const MaterialLaw& law = laws_[swept.map.material[index]];
  const Primitive own = stage.input.at(index);
  Conserved result = to_conserved(law, own);
  for_each_face(grid_, cell, [&](const CellFace& face) {
    Conserved flux = first_order_flux(swept, face);
    flux[1 + face.axis] -= law.exerted(own);  // The geometric source.
    result.add(stage.dt * face.weight(grid_), flux);
  });
  const Primitive middle = own + swept.predicted_change(cell);  // As the sweep has booked it.
  const Vec3 weight = middle.density * swept.context.gravity;
  result.add(stage.dt, conserved_of(0, weight, dot(weight, middle.velocity)));
  const Conserved old = to_conserved(law, stage.base.at(index));
  for (int v = 0; v < kVariables; ++v) result[v] += stage.base_weight * (old[v] - result[v]);
  return result;
}

void Fallback::store(const SweptStage& swept, const Cell& cell, const Conserved& result) {
  const Stage& stage = swept.context.stage;
  const Books& books = swept.context.books;
  const BookedCell booked{grid_.index(cell), swept.map.material[grid_.index(cell)],
                          stage.lasting() * grid_.volume(cell)};
  const MaterialLaw& law = laws_[booked.material];
  Primitive next = stage.input.at(booked.index);
  if (result[0] > 0 && std::isfinite(to_primitive(law, result).pressure)) {
    next = bounded(law, result, next.pressure, booked, books);
  } else {
    books.repairs.fail(booked.index, next, "even a first-order update gives it no valid state");
  }
  stage.result.set(booked.index, next);
}

}  // namespace starstate
