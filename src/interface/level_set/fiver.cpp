#include "interface/level_set/fiver.hpp"

#include <algorithm>
#include <stdexcept>

#include "flow/reductions.hpp"
#include "grid/stopwatch.hpp"
#include "interface/level_set/thresholds.hpp"

namespace starstate {
namespace {

// The cell below (side 0) or above a face, with its back to it.
Facing away_from(const Grid& grid, const Face& face, int side) {
  return {face.upper.index + (side - 1) * grid.stride(face.axis), face.axis,
          face.upper.cell[face.axis] + side - 1, 2 * side - 1};
}

// Of the depth in the upper cell's material, per cell, at the middle of a face.
Vec3 slope_at(const LevelSet& level_set, const Face& face) {
  const Index upper = face.upper.index;
  const Index lower = upper - level_set.grid.stride(face.axis);
  if (const auto wall = level_set.wall_of(lower, face.axis, 1)) return wall->normal;
  if (const auto wall = level_set.wall_of(upper, face.axis, -1)) return -1 * wall->normal;
  return level_set.slope_at_face(lower, face.axis, 1);
}

// A unit vector into the upper cell's material.
Vec3 normal_at(const LevelSet& level_set, const Face& face) {
  const Vec3 gradient = level_set.grid.over_widths(face.upper.cell, slope_at(level_set, face));
  const double length = norm(gradient);
  return length > 0 ? 1 / length * gradient : unit_vector(face.axis);
}

std::array<double, 2> offsets_at(const LevelSet& level_set, const Face& face) {
  const AxisTable& width = level_set.grid.axis(face.axis).width;
  const double lower_width = width[face.upper.cell[face.axis] - 1];
  const double upper_width = width[face.upper.cell[face.axis]];
  const std::array<double, 2> cells = level_set.distances_across(face.upper.index, face.axis);
  const double below = lower_width * cells[0];
  const double above = upper_width * cells[1];
  const double part = below + above > 0 ? below / (below + above) : 0.5;
  const double twice_offset = part * (lower_width + upper_width) - lower_width;
  return {twice_offset / lower_width, twice_offset / upper_width};
}

// What fills the space that a moving wall leaves, and the wall's work on it.
Conserved wall_flux(const MaterialLaw& law, int axis, const PointState& side,
                    const CrossingState& crossing) {
  const Vec3& normal = crossing.problem.normal;
  const double velocity =
      side.state.velocity[axis] +
      dot(crossing.contact.velocity - side.state.velocity, normal) * normal[axis];
  Conserved flux = to_conserved(law, side.state);
  flux[kEnergy] += side.exerted;
  for (double& component : flux) component *= velocity;
  flux[1 + axis] += side.exerted;
  return flux;
}

}  // namespace

Fiver::Fiver(const LevelSet& level_set, const MaterialLaws& laws, const Discretisation& scheme,
             ContactSolver contacts)
    : level_set_(level_set), laws_(laws), scheme_(scheme), contacts_(std::move(contacts)) {}

void Fiver::locate(const Band& band) {
  crossings_.resize(band.crossings().size());
  for (std::size_t n = 0; n < crossings_.size(); ++n) {
    const Face& face = band.crossings()[n];
    CrossingState& crossing = crossings_[n];
    crossing.problem.material = {level_set_.material[away_from(level_set_.grid, face, 0).cell],
                                 level_set_.material[face.upper.index]};
    crossing.problem.normal = normal_at(level_set_, face);
    for (const int side : {0, 1}) {
      const Facing cell = away_from(level_set_.grid, face, side);
      const auto wall = level_set_.wall_of(cell.cell, face.axis, -cell.direction);
      crossing.distance[side] = wall ? wall->distance : level_set_.distance[cell.cell];
    }
    crossing.start_offset = offsets_at(level_set_, face);
    crossing.offset = crossing.start_offset;
  }
  const Stopwatch stopwatch(riemann_seconds_);
  contacts_.solver().begin_step();
}

// Left where it starts, the interface would lag by half a step, and a bubble would lose mass at
// first order. Along an axis that it nearly follows, the crossing's slide is cut short.
void Fiver::anticipate(const Band& band, double elapsed) {
  for (std::size_t n = 0; n < crossings_.size(); ++n) {
    CrossingState& crossing = crossings_[n];
    const auto& [upper, axis] = band.crossings()[n];
    const double along = crossing.problem.normal[axis];
    const double slide = elapsed * dot(crossing.contact.velocity, crossing.problem.normal) * along /
                         std::max(along * along, kGrazingSquared);
    for (const int side : {0, 1}) {
      const double half_widths =
          2 * slide * level_set_.grid.axis(axis).inverse_width[upper.cell[axis] + side - 1];
      crossing.offset[side] = crossing.start_offset[side] + std::clamp(half_widths, -1.0, 1.0);
    }
  }
}

void Fiver::compute_fluxes(const Band& band, const FlowState& state, RepairLog& repairs) {
  const Reconstruction slopes{level_set_.grid, laws_, level_set_.material, state, scheme_.limiting};
  const std::vector<Face>& faces = band.crossings();
  for (std::size_t n = 0; n < faces.size(); ++n) pose(faces[n], slopes, crossings_[n], repairs);
  solve_all(band, repairs);
  for (std::size_t n = 0; n < faces.size(); ++n) {
    bring_to_face(crossings_[n]);
    for (const int side : {0, 1}) take_slip_from_upwind(faces[n], side, state, crossings_[n]);
  }

  for (std::vector<SpecialFace>& special : special_) special.clear();
  for (const MixedFace& face : band.mixed_faces()) {
    special_[face.axis].push_back(face.crossing[1] == kNone ? flux_beside_interface(face, slopes)
                                                            : flux_at_interface(face));
  }
}

// Each side's state is extrapolated to the interface.
void Fiver::pose(const Face& face, const Reconstruction& slopes, CrossingState& crossing,
                 RepairLog& repairs) const {
  for (const int side : {0, 1}) {
    const Facing cell = away_from(level_set_.grid, face, side);
    crossing.half_slope[side] = slopes.one_sided_half_slope(cell);
    crossing.problem.state[side] =
        slopes.state.at(cell.cell) +
        (cell.direction * crossing.offset[side] - 1) * crossing.half_slope[side];
    crossing.sides[side] = contacts_.side_of(crossing.problem, side, repairs);
  }
}

void Fiver::solve_all(const Band& band, RepairLog& repairs) {
  const Stopwatch stopwatch(riemann_seconds_);
  for (std::size_t n = 0; n < crossings_.size(); ++n) {
    CrossingState& crossing = crossings_[n];
    try {
      crossing.solution = contacts_.solve(crossing.problem, crossing.sides);
    } catch (const std::domain_error& error) {
      // The other ranks must reach the end of the step before all can stop.
      repairs.fail(band.crossings()[n].upper.index, crossing.problem.state[1], error.what());
      crossing.solution = {riemann::Status::kFailed, crossing.sides[0].state,
                           crossing.sides[1].state};
    }
  }
}

// The states and the star states go back from the interface to the face along the same slopes.
void Fiver::bring_to_face(CrossingState& crossing) const {
  crossing.contact = contacts_.contact_of(crossing.problem, crossing.sides, crossing.solution);
  for (const int side : {0, 1}) {
    const Primitive change = (1 - 2 * side) * crossing.offset[side] * crossing.half_slope[side];
    crossing.own_at_face[side] = crossing.problem.state[side] + change;
    PointState& star = crossing.star_at_face[side] = crossing.contact.star[side];
    if (is_weak_change(laws_[crossing.problem.material[side]], star.state, change))
      star.state = star.state + change;
  }
}

// On the staircase of an oblique interface, fluid that slips along it enters a cell through a face
// that the interface crosses. With the cell's own slip velocity, that inflow would feed on itself
// and run away. It really comes from the next step of the stairs, diagonally upwind. The weight is
// of second order in smooth flow, which keeps the accuracy of the extrapolation.
void Fiver::take_slip_from_upwind(const Face& face, int side, const FlowState& state,
                                  CrossingState& crossing) const {
  const Grid& grid = level_set_.grid;
  const Facing cell = away_from(grid, face, side);
  Vec3& velocity = crossing.star_at_face[side].state.velocity;
  if (cell.direction * (velocity - crossing.contact.velocity)[face.axis] <= 0) return;

  const Vec3& normal = crossing.problem.normal;
  const Primitive own = state.at(cell.cell);
  const Index across = cell.cell - cell.direction * grid.stride(face.axis);
  const int material = crossing.problem.material[side];
  Vec3 change = own.velocity - velocity;
  for (int a = 0; a < grid.dimension(); ++a) {
    if (a == face.axis) continue;
    const Index upwind = across + (cell.direction * normal[a] > 0 ? 1 : -1) * grid.stride(a);
    const Vec3 supply = level_set_.material[upwind] == material ? state.velocity_at(upwind)
                                                                : crossing.contact.velocity;
    change += normal[a] * normal[a] * (supply - own.velocity);
  }
  change = change - dot(change, normal) * normal;
  const double roughness = own.density * dot(change, change);
  const double tolerated = kSlipMach * kSlipMach * laws_[material].bulk_modulus(own);
  velocity += roughness / (roughness + tolerated) * change;
}

SpecialFace Fiver::flux_at_interface(const MixedFace& face) const {
  const CrossingState& crossing = crossings_[face.crossing[1]];
  const auto flux = [&](int side) {
    const MaterialLaw& law = laws_[crossing.problem.material[side]];
    const PointState own{crossing.own_at_face[side]};
    const PointState& star = crossing.star_at_face[side];
    if (crossing.contact.detached[side]) return wall_flux(law, face.axis, star, crossing);
    // One sound wave joins the two states. Whatever the scheme, HLLC carries it without smearing.
    return side == 0 ? point_flux(FluxScheme::kHllc, law, face.axis, own, star)
                     : point_flux(FluxScheme::kHllc, law, face.axis, star, own);
  };
  return {face.upper.index, flux(0), flux(1)};
}

SpecialFace Fiver::flux_beside_interface(const MixedFace& face,
                                         const Reconstruction& slopes) const {
  const auto state_of = [&](int side) -> PointState {
    Facing cell = away_from(level_set_.grid, face, side);
    cell.direction = -cell.direction;
    const int behind = face.crossing[2 * side];
    if (behind == kNone) return {slopes.face_ahead(cell)};
    const CrossingState& crossing = crossings_[behind];
    const int near = 1 - side;
    return {slopes.face_ahead_of_interface(
        cell, crossing.half_slope[near],
        crossing.own_at_face[near] - crossing.star_at_face[near].state)};
  };
  const MaterialLaw& law = laws_[level_set_.material[face.upper.index]];
  const Conserved flux = point_flux(scheme_.flux, law, face.axis, state_of(0), state_of(1));
  return {face.upper.index, flux, flux};
}

double Fiver::largest_courant_rate(const Band& band) const {
  double largest = 0;
  for (const SurfaceCell& at : band.surface_cells()) {
    const MaterialLaw& law = laws_[level_set_.material[at.index]];
    at.for_each_crossing([&](int number, int /*axis*/, int side) {
      const Primitive& star = crossings_[number].contact.star[1 - side].state;
      if (star.density <= law.bounds.min_density) return;
      largest = std::max(largest, courant_rate(level_set_.grid, at.cell, law, star));
    });
  }
  return largest;
}

}  // namespace starstate
