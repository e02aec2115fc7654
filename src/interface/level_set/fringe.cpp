#include "interface/level_set/fringe.hpp"

#include <algorithm>
#include <utility>

#include "flow/limiters.hpp"
#include "flow/material_runs.hpp"
#include "grid/side_ghosts.hpp"

namespace starstate {
namespace {

// Calls visit(cell, index) in storage order where the field is not zero, which is seldom.
template <class Visit>
void for_each_store(const Grid& grid, const Box& box, const RealField& field, Visit&& visit) {
  grid.for_each(row_starts(box), [&](Cell cell, Index start) {
    cell[0] = box.begin[0];
    Index count = 0;
    for (Index at = start + box.begin[0]; at < start + box.end[0]; ++at)
      count += field[at] != 0 ? 1 : 0;
    for (Index at = start + box.begin[0]; count > 0; ++at, ++cell[0]) {
      if (field[at] == 0) continue;
      visit(cell, at);
      --count;
    }
  });
}

}  // namespace

Fringe::Fringe(CarriedField& field, BoundaryOptions boundaries, const Carrier& fluid)
    : field_(field),
      liquid_(field.owner),
      boundaries_(std::move(boundaries)),
      fluid_(fluid),
      owned_(fluid.grid.owned()),
      heat_(field.amount),
      uncovered_(fluid.grid.make_field<std::uint8_t>()) {}

template <class Visit>
void Fringe::for_each_face(const Cell& cell, Visit&& visit) const {
  const Index index = fluid_.grid.index(cell);
  for (int axis = 0; axis < fluid_.grid.dimension(); ++axis) {
    for (const int sign : {-1, 1}) visit(Face{cell, index, axis, sign});
  }
}

// Every cell sends, ghosts too, and a cell takes its transfers in the order of their senders. That
// order does not depend on the ranks.
void Fringe::advect(double dt, const std::vector<CellChange>& swept) {
  if (!field_.in_use) return;
  const Grid& grid = fluid_.grid;
  for (const CellChange& change : swept) uncovered_[change.cell] = change.to == liquid_ ? 1 : 0;
  fill_ghosts();
  for_each_nonzero(grid, grid.owned(1), uncovered_,
                   [&](const Cell& cell, Index /*at*/) { fill_uncovered(cell); });
  for (const CellChange& change : swept) uncovered_[change.cell] = 0;
  commit_transfers();

  fill_ghosts();
  for_each_store(grid, grid.owned(1), heat_, [&](const Cell& cell, Index at) {
    if (is_liquid(at)) {
      for_each_face(cell, [&](const Face& face) { move(face, outflow(face, dt)); });
    } else if (grid.in_domain(cell)) {
      field_.vanished += hand_on(cell);
    }
  });
  commit_transfers();
}

void Fringe::commit_transfers() {
  for (const Index cell : emptied_) heat_[cell] = 0;
  for (const Transfer& transfer : transfers_) heat_[transfer.cell] += transfer.gain;
  emptied_.clear();
  transfers_.clear();
}

// Raises a cell that has joined the liquid to its neighbours' level, at the new fringe's expense.
void Fringe::fill_uncovered(const Cell& cell) {
  double level = 0;
  int peers = 0;
  int lenders = 0;
  const auto lends = [&](const Face& face) { return in_domain(face) && !is_liquid(beyond(face)); };
  for_each_face(cell, [&](const Face& face) {
    lenders += lends(face) ? 1 : 0;
    if (!in_domain(face) || !is_settled_liquid(beyond(face))) return;
    level += heat_[beyond(face)];
    ++peers;
  });
  if (peers == 0 || lenders == 0) return;
  const double loan = (level / peers - heat_[fluid_.grid.index(cell)]) * fluid_.grid.volume(cell);
  credit(cell, loan);
  for_each_face(cell, [&](const Face& face) {
    if (lends(face)) credit(face.neighbour(), -loan / lenders);
  });
}

// Liquid that enters from a far field or an inflow has stored nothing.
void Fringe::fill_ghosts() {
  fluid_.grid.exchange({&heat_}, {&uncovered_});
  for (int axis = 0; axis < fluid_.grid.dimension(); ++axis) {
    for (int end = 0; end < 2; ++end) {
      const BoundaryType type = boundaries_.sides[axis][end].type;
      const bool fresh = type == BoundaryType::kFarfield || type == BoundaryType::kInflow;
      fill_side(fluid_.grid, {axis, end}, {.factor = fresh ? 0.0 : 1.0}, heat_);
    }
  }
}

bool Fringe::in_fringe(Index cell) const {
  if (is_liquid(cell)) return false;
  for (int axis = 0; axis < fluid_.grid.dimension(); ++axis) {
    const Index stride = fluid_.grid.stride(axis);
    if (is_liquid(cell - stride) || is_liquid(cell + stride)) return true;
  }
  return false;
}

// Whether the cells on both sides of the face are.
bool Fringe::in_domain(const Face& face) const {
  return fluid_.grid.in_domain(face.cell) && fluid_.grid.in_domain(face.neighbour());
}

// Heat per area that a liquid cell sends through a face. Negative if it draws on the fringe.
double Fringe::outflow(const Face& face, double dt) const {
  if (is_liquid(beyond(face))) return outflow_within_liquid(face, dt);
  const double level = heat_[face.index];
  const double travel = face.sign * fluid_.state.velocity[face.axis][face.index] * dt;
  // A debt larger than the liquid cells around could account for is an error, which they repay.
  const bool overdrawn = heat_[beyond(face)] < -fluid_.grid.dimension() * level;
  return travel < 0 && overdrawn ? 0 : travel * level;
}

// Upwind, with a limited slope: second order where the store is smooth.
double Fringe::outflow_within_liquid(const Face& face, double dt) const {
  const Axis& axis = fluid_.grid.axis(face.axis);
  const RealField& velocity = fluid_.state.velocity[face.axis];
  const int i = face.cell[face.axis];
  const Index here = face.index;
  const Index step = face.sign * fluid_.grid.stride(face.axis);
  const double width = axis.width[i];
  const double next_width = axis.width[i + face.sign];
  const double weighted = next_width * velocity[here] + width * velocity[here + step];
  if (face.sign * weighted <= 0) return 0;
  const double travel = face.sign * dt * weighted / (width + next_width);
  if (!is_liquid(here - step) || !in_domain(face)) return travel * heat_[here];
  const double slope =
      2 * VanLeer{}(heat_[here] - heat_[here - step], heat_[here + step] - heat_[here], {});
  return travel * (heat_[here] + 0.5 * (1 - travel * axis.inverse_width[i]) * slope);
}

// Spreads a cell's credit or debt evenly over the fringe around it, itself included if it still
// belongs. The two then cancel along the interface. Returns the heat of an owned cell that has no
// fringe nearby.
double Fringe::hand_on(const Cell& cell) {
  const Grid& grid = fluid_.grid;
  Box around{cell, {cell[0] + 1, cell[1] + 1, cell[2] + 1}};
  for (int a = 0; a < grid.dimension(); ++a) {
    --around.begin[a];
    ++around.end[a];
  }
  receivers_.clear();
  double volume = 0;
  grid.for_each(around, [&](const Cell& near, Index at) {
    if (!in_fringe(at) || !grid.in_domain(near)) return;
    receivers_.push_back(near);
    volume += grid.volume(near);
  });
  const double heat = heat_[grid.index(cell)] * grid.volume(cell);
  emptied_.push_back(grid.index(cell));
  for (const Cell& receiver : receivers_) credit(receiver, heat * (grid.volume(receiver) / volume));
  return receivers_.empty() && owned_.contains(cell) ? heat : 0;
}

void Fringe::move(const Face& face, double heat_per_area) {
  if (heat_per_area == 0) return;
  const Cell next = face.neighbour();
  const double amount =
      heat_per_area * fluid_.grid.face_area(face.sign > 0 ? next : face.cell, face.axis);
  credit(face.cell, -amount);
  credit(next, amount);
}

void Fringe::credit(const Cell& cell, double heat) {
  const Grid& grid = fluid_.grid;
  if (owned_.contains(cell)) transfers_.push_back({grid.index(cell), heat / grid.volume(cell)});
}

}  // namespace starstate
