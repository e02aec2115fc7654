#include "interface/conservative/face_sides.hpp"

#include <algorithm>
#include <cmath>

#include "interface/conservative/thresholds.hpp"
#include "interface/conservative/wall_slope.hpp"

namespace starstate::conservative {
namespace {

// A cell as it looks towards one of its faces.
struct Facing {
  Index cell = 0;
  int axis = 0;
  int place = 0;
  int direction = 1;
};

double exerted_at(const FaceSides& input, Index cell) {
  const int content = input.content[cell];
  if (content == kMixed) {
    return input.state.pressure[cell] +
           (input.surfaces != nullptr ? input.surfaces->pressure[cell] : 0);
  }
  return exerted_pressure(input.constituents[content].law().bounds, input.state.density[cell],
                          input.state.pressure[cell]);
}

// A cell at its centre, at rest.
FaceSide side_of(const FaceSides& input, Index cell, const Acoustics& acoustics) {
  FaceSide side{input.content[cell], input.state.density[cell], 0, exerted_at(input, cell)};
  side.is_cavitated = input.state.pressure[cell] < side.pressure;
  side.acoustics = acoustics;
  if (input.surfaces != nullptr && input.surfaces->tension[cell] > 0 && side.content == kMixed)
    side.acoustics.min_pressure = -input.surfaces->tension[cell];
  return side;
}

// The change of the velocity up to the face, on the parabola through a cell and the two ahead of it
// (a line, unless those are of one material). The cell ahead takes the same parabola, and so their
// face has no jump to damp.
double change_from_ahead(const FaceSides& input, const Facing& at) {
  const Axis& axis = input.zone.grid().axis(at.axis);
  const Index step = at.direction * input.zone.grid().stride(at.axis);
  const Index ahead = at.cell + step;
  const RealField& velocity = input.state.velocity[at.axis];
  const std::array width{axis.width[at.place], axis.width[at.place + at.direction],
                         axis.width[at.place + 2 * at.direction]};
  const double slope = (velocity[ahead] - velocity[at.cell]) / (width[0] + width[1]);
  if (input.content[ahead] == kMixed || input.content[ahead + step] != input.content[ahead] ||
      input.zone.is_buried(ahead + step))
    return width[0] * slope;
  const double next = (velocity[ahead + step] - velocity[ahead]) / (width[1] + width[2]);
  return width[0] * (slope - width[1] * (next - slope) / (width[0] + width[1] + width[2]));
}

// Each pair holds the neighbour behind the cell, and the one ahead, across the face.
template <class Limiter>
FaceSide reconstruct(const FaceSides& input, const Facing& at, const Acoustics& acoustics,
                     const Limiter& limiter) {
  const Axis& axis = input.zone.grid().axis(at.axis);
  const Index step = at.direction * input.zone.grid().stride(at.axis);
  const RealField& density = input.state.density;
  const RealField& velocity = input.state.velocity[at.axis];
  FaceSide side = side_of(input, at.cell, acoustics);
  side.velocity = velocity[at.cell];
  if (side.density == 0) return side;

  const std::array near{density[at.cell - step], density[at.cell + step]};
  const std::array rise{near[0] > 0 ? side.velocity - velocity[at.cell - step] : 0,
                        near[1] > 0 ? velocity[at.cell + step] - side.velocity : 0};
  SlopeWeights<double> weights{axis.lower_slope[at.place], axis.upper_slope[at.place]};
  if (at.direction < 0) std::swap(weights.behind, weights.ahead);
  double change = limiter(rise[0], rise[1], weights);
  const bool has_kink = side.content == kMixed || input.content[at.cell - step] != side.content ||
                        input.content[at.cell + step] != side.content;
  if (has_kink && input.limiting.kind != starstate::Limiter::kNone && near[0] + near[1] > 0) {
    const double per_whole = 1 / (near[0] * near[0] + near[1] * near[1]);
    const std::array part{near[0] * near[0] * per_whole * rise[0],
                          near[1] * near[1] * per_whole * rise[1]};
    const double heavier =
        2 * weights.behind * part[0] + near[1] * near[1] * per_whole * change_from_ahead(input, at);
    const double jump = std::abs(part[0]) + std::abs(part[1]);
    const double slow = kSlowFlow * kSlowFlow * acoustics.modulus;
    change += (heavier - change) * slow / (slow + side.density * jump * jump);
  }
  side.velocity += change;

  const double mass = side.density * axis.width[at.place];
  const double behind = side.pressure - exerted_at(input, at.cell - step);
  const double ahead = exerted_at(input, at.cell + step) - side.pressure;
  const double push =
      limiter(2 * mass * behind / (mass + near[0] * axis.width[at.place - at.direction]),
              2 * mass * ahead / (mass + near[1] * axis.width[at.place + at.direction]),
              SlopeWeights<double>{0.25, 0.25});
  side.pressure = std::max(side.pressure + std::clamp(push, -std::abs(ahead), std::abs(ahead)),
                           side.acoustics.min_pressure);
  return side;
}

// A group has one state, and nothing lies behind a closed face, so neither gives the usual slope.
bool lacks_slope(const FaceSides& input, const ZoneCell& cell, int axis) {
  if (!cell.is_walled) return false;
  const Walls& walls = *input.zone.walls();
  const Index step = input.zone.grid().stride(axis);
  return walls.aperture(cell.index, axis, 0) == 0 || walls.aperture(cell.index, axis, 1) == 0 ||
         walls.has_other_host(cell.index) || walls.has_other_host(cell.index - step) ||
         walls.has_other_host(cell.index + step);
}

FaceSide beside_wall(const FaceSides& input, const ZoneCell& cell, const Facing& at) {
  FaceSide side = input.at_center(cell);
  const double half = 0.5 * at.direction * input.zone.grid().axis(at.axis).width[at.place];
  side.velocity = input.state.velocity[at.axis][cell.index];
  const Walls& walls = *input.zone.walls();
  if (input.limiting.kind != Limiter::kNone && !walls.has_other_host(cell.index)) {
    const WallSlope slope = wall_slope(input.zone.grid(), walls, input.state, cell.place, at.axis);
    if (slope.side == -at.direction) side.velocity -= slope.change;
  }
  side.pressure = std::max(side.pressure + side.density * input.gravity[at.axis] * half,
                           side.acoustics.min_pressure);
  return side;
}

Acoustics acoustics_of_ghost(const FaceSides& input, Index ghost) {
  const Constituent& own = input.constituents[input.content[ghost]];
  const Primitive state = input.state.at(ghost);
  return own.acoustics(state.density, own.at_pressure(state.density, state.pressure)[1]);
}

// The boundary conditions have given the ghost of a pure cell its state. A mixed cell, or one that
// differs from the far field, meets its own like in the far field's pressure and motion, if its
// heaviest material is found there. Otherwise it is passing through, and leaves as it is.
FaceSide beyond_side(const FaceSides& input, const MovingFace& face, int axis, FaceSide inside) {
  const int end = face.end();
  const DomainSide& side = input.surroundings.side(axis, end);
  const ZoneCell& edge = input.zone.cells()[face.cells[1 - end]];
  if (side.mirrors()) {
    inside.velocity = -inside.velocity;
    return inside;
  }
  const Film* film = input.surroundings.film(axis, end, edge.place);
  const bool is_like_film = film != nullptr && film->content == inside.content;
  if (inside.content != kMixed ? film == nullptr || is_like_film
                               : film == nullptr && side.is_open()) {
    const Index ghost = edge.index + side.step;
    const Facing at{ghost, axis, face.place - 1 + end, -side.outward};
    return with_limiter(input.limiting, [&](const auto& limiter) {
      return reconstruct(input, at, acoustics_of_ghost(input, ghost), limiter);
    });
  }
  const double leaving = std::max(side.outward * inside.velocity, 0.0);
  if (film != nullptr && inside.density * leaving * leaving < inside.acoustics.modulus &&
      find_piece(input.surroundings.pieces(*film), inside.acoustics.heaviest) != nullptr) {
    inside.velocity = film->state.velocity[axis];
    inside.pressure = film->state.pressure;
  }
  return inside;
}

}  // namespace

FaceSide FaceSides::at_center(const ZoneCell& cell) const {
  FaceSide side = side_of(*this, cell.index, records.records[zone.number_of(cell.index)].acoustics);
  side.pressure += side.density * dot(gravity, zone.walls()->offset_from_host(cell.place));
  return side;
}

Vec3 FaceSides::velocity_at_wall(const ZoneCell& cell) const {
  Vec3 velocity = state.velocity_at(cell.index);
  if (limiting.kind == Limiter::kNone) return velocity;
  const Cell host = zone.walls()->host_of(cell.place);
  for (int a = 0; a < zone.grid().dimension(); ++a)
    velocity[a] += wall_slope(zone.grid(), *zone.walls(), state, host, a).change;
  return velocity;
}

std::array<FaceSide, 2> FaceSides::of(const MovingFace& face, int axis) const {
  std::array<FaceSide, 2> sides;
  with_limiter(limiting, [&](const auto& limiter) {
    for (const int n : {0, 1}) {
      if (face.cells[n] == kNone) continue;
      const CellRecord& record = records.records[face.cells[n]];
      const ZoneCell& cell = zone.cells()[face.cells[n]];
      const Facing at{record.cell, axis, face.place - 1 + n, 1 - 2 * n};
      sides[n] = lacks_slope(*this, cell, axis) ? beside_wall(*this, cell, at)
                                                : reconstruct(*this, at, record.acoustics, limiter);
    }
  });
  if (face.is_on_side()) sides[face.end()] = beyond_side(*this, face, axis, sides[1 - face.end()]);
  return sides;
}

// Matter that enters a void along one axis must be carried along the others in the same step.
double FaceSides::drift(const MovingFace& face, int axis) const {
  const Grid& grid = zone.grid();
  // No stage writes the voids outside the zone, where its fields may hold what has long left.
  const auto density = [&](Index cell) {
    const bool is_void = content[cell] != kMixed && constituents[content[cell]].is_void();
    return is_void || zone.is_buried(cell) ? 0 : state.density[cell];
  };
  double mass = 0;
  double momentum = 0;
  for (const Index cell : {face.upper - grid.stride(axis), face.upper}) {
    for (int a = 0; a < grid.dimension(); ++a) {
      const Index below = cell - grid.stride(a);
      const Index above = cell + grid.stride(a);
      mass += density(below) + density(above);
      momentum += density(below) * state.velocity[axis][below] +
                  density(above) * state.velocity[axis][above];
    }
  }
  return mass > 0 ? momentum / mass : 0;
}

}  // namespace starstate::conservative
