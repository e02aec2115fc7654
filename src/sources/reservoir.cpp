#include "sources/reservoir.hpp"

#include <algorithm>
#include <utility>

#include "sources/cell_runs.hpp"
#include "sources/side_ghosts.hpp"

namespace starstate {
namespace {

// Calls visit(cell, index) in storage order where the field is not zero, which is seldom.
template <class Visit>
void for_each_nonzero(const Grid& grid, const Box& box, const RealField& field, Visit&& visit) {
  for_each_row(grid, box, [&](Cell cell, const CellRun& row) {
    Index count = 0;
    for (Index at = row.begin; at < row.end; ++at) count += field[at] != 0 ? 1 : 0;
    for (Index at = row.begin; count > 0; ++at, ++cell[0]) {
      if (field[at] == 0) continue;
      visit(cell, at);
      --count;
    }
  });
}

double van_leer(double behind, double ahead) {
  return behind * ahead > 0 ? 2 * behind * ahead / (behind + ahead) : 0;
}

}  // namespace

Reservoir::Reservoir(int liquid, BoundaryOptions boundaries, const Fluid& fluid)
    : liquid_(liquid),
      boundaries_(std::move(boundaries)),
      fluid_(fluid),
      owned_(fluid.grid.owned()),
      heat_(fluid.grid.make_field(0.0, 3)) {}

double Reservoir::total() const {
  const Grid& grid = fluid_.grid;
  double sum = 0;
  for_each_nonzero(grid, grid.owned(), heat_,
                   [&](const Cell& cell, Index at) { sum += heat_[at] * grid.volume(cell); });
  return sum;
}

template <class Visit>
void Reservoir::for_each_face(const Cell& cell, Visit&& visit) const {
  const Index index = fluid_.grid.index(cell);
  for (int axis = 0; axis < fluid_.grid.dimension(); ++axis) {
    for (const int sign : {-1, 1}) visit(Face{cell, index, axis, sign});
  }
}

// Every cell sends, ghosts too, and a cell takes its transfers in the order of their senders. That
// order does not depend on the ranks.
double Reservoir::advect(double dt) {
  const Grid& grid = fluid_.grid;
  fill_ghosts();
  transfers_.clear();
  emptied_.clear();
  double vanished = 0;
  for_each_nonzero(grid, grid.owned(1), heat_, [&](const Cell& cell, Index at) {
    if (is_liquid(at) || touches_liquid(at)) {
      for_each_face(cell, [&](const Face& face) { move(face, outflow(face, dt)); });
    } else {
      vanished += hand_on(cell);
    }
  });
  for (const Index cell : emptied_) heat_[cell] = 0;
  for (const Transfer& transfer : transfers_) heat_[transfer.cell] += transfer.gain;
  return vanished;
}

// Liquid that enters from a far field or an inflow has stored nothing.
void Reservoir::fill_ghosts() {
  fluid_.grid.exchange({&heat_});
  for (int axis = 0; axis < fluid_.grid.dimension(); ++axis) {
    for (int end = 0; end < 2; ++end) {
      const BoundaryType type = boundaries_.sides[axis][end].type;
      const bool fresh = type == BoundaryType::kFarfield || type == BoundaryType::kInflow;
      fill_side(fluid_.grid, {axis, end}, {.factor = fresh ? 0.0 : 1.0}, heat_);
    }
  }
}

bool Reservoir::touches_liquid(Index cell) const {
  for (int axis = 0; axis < fluid_.grid.dimension(); ++axis) {
    const Index stride = fluid_.grid.stride(axis);
    if (is_liquid(cell - stride) || is_liquid(cell + stride)) return true;
  }
  return false;
}

// Whether the cells on both sides of the face are.
bool Reservoir::in_domain(const Face& face) const {
  const Axis& axis = fluid_.grid.axis(face.axis);
  const int upper = face.cell[face.axis] + std::max(face.sign, 0);
  return !(upper <= 0 && axis.at_boundary(0)) && !(upper >= axis.cells && axis.at_boundary(1));
}

// Heat per area that leaves through a face, or zero.
double Reservoir::outflow(const Face& face, double dt) const {
  const Index here = face.index;
  const Index next = here + face.sign * fluid_.grid.stride(face.axis);
  if (is_liquid(here) && is_liquid(next)) return outflow_within_liquid(face, dt);
  if (!is_liquid(here) && !is_liquid(next)) return 0;
  const Index wet = is_liquid(here) ? here : next;
  const double travel = std::max(0.0, face.sign * fluid_.state.velocity[face.axis][wet] * dt);
  if (wet == here) return travel * heat_[here];
  // The fringe feeds the liquid at the liquid's own level, for as long as it has heat to give.
  const Axis& axis = fluid_.grid.axis(face.axis);
  const double stock = heat_[here] * axis.width[face.cell[face.axis]];
  return std::min(travel * heat_[next], stock / (2 * fluid_.grid.dimension()));
}

// Upwind, with a limited slope: second order where the store is smooth.
double Reservoir::outflow_within_liquid(const Face& face, double dt) const {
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
  const double slope = van_leer(heat_[here] - heat_[here - step], heat_[here + step] - heat_[here]);
  return travel * (heat_[here] + 0.5 * (1 - travel * axis.inverse_width[i]) * slope);
}

// Shares what is left in a cell that has dropped out of the fringe among its neighbours in it.
// Returns the heat of an owned cell that has no such neighbour.
double Reservoir::hand_on(const Cell& cell) {
  const Grid& grid = fluid_.grid;
  const auto inherits = [&](const Face& face) {
    return in_domain(face) && touches_liquid(face.index + face.sign * grid.stride(face.axis));
  };
  int heirs = 0;
  for_each_face(cell, [&](const Face& face) { heirs += inherits(face) ? 1 : 0; });
  const double heat = heat_[grid.index(cell)] * grid.volume(cell);
  for_each_face(cell, [&](const Face& face) {
    Cell heir = cell;
    heir[face.axis] += face.sign;
    if (inherits(face)) credit(heir, heat / heirs);
  });
  emptied_.push_back(grid.index(cell));
  return heirs == 0 && owned_.contains(cell) ? heat : 0;
}

void Reservoir::move(const Face& face, double heat_per_area) {
  if (heat_per_area == 0) return;
  Cell next = face.cell;
  next[face.axis] += face.sign;
  const double amount =
      heat_per_area * fluid_.grid.face_area(face.sign > 0 ? next : face.cell, face.axis);
  credit(face.cell, -amount);
  credit(next, amount);
}

void Reservoir::credit(const Cell& cell, double heat) {
  const Grid& grid = fluid_.grid;
  if (owned_.contains(cell)) transfers_.push_back({grid.index(cell), heat / grid.volume(cell)});
}

}  // namespace starstate
