#include "interface/fiver.hpp"

#include <algorithm>
#include <stdexcept>

#include "flow/reductions.hpp"
#include "grid/stopwatch.hpp"

namespace starstate {
namespace {

// The unit normal at the middle of a face, pointing into the upper cell's material.
Vec3 normal_at(const LevelSet& level_set, const Face& face) {
  const Grid& grid = level_set.grid;
  const Index upper = face.upper.index;
  const Index lower = upper - grid.stride(face.axis);
  Vec3 gradient;
  for (int a = 0; a < grid.dimension(); ++a) {
    const auto rise = [&](Index cell) {
      const int own = level_set.material[cell];
      return level_set.depth(own, cell + grid.stride(a)) -
             level_set.depth(own, cell - grid.stride(a));
    };
    const double per_cell = a == face.axis ? level_set.distance[upper] + level_set.distance[lower]
                                           : 0.25 * (rise(upper) - rise(lower));
    gradient[a] = per_cell * grid.axis(a).inverse_width[face.upper.cell[a]];
  }
  const double length = norm(gradient);
  return length > 0 ? 1 / length * gradient : unit_vector(face.axis);
}

std::array<double, 2> offsets_at(const LevelSet& level_set, const Face& face) {
  const AxisTable& width = level_set.grid.axis(face.axis).width;
  const double lower_width = width[face.upper.cell[face.axis] - 1];
  const double upper_width = width[face.upper.cell[face.axis]];
  const double below =
      lower_width * level_set.distance[face.upper.index - level_set.grid.stride(face.axis)];
  const double above = upper_width * level_set.distance[face.upper.index];
  const double part = below + above > 0 ? below / (below + above) : 0.5;
  const double twice_offset = part * (lower_width + upper_width) - lower_width;
  return {twice_offset / lower_width, twice_offset / upper_width};
}

}  // namespace

Fiver::Fiver(const LevelSet& level_set, const Closures& closures, const SchemeOptions& scheme,
             ContactSolver contacts)
    : level_set_(level_set), closures_(closures), scheme_(scheme), contacts_(std::move(contacts)) {}

void Fiver::locate(const Band& band) {
  for (std::vector<SpecialFace>& faces : special_) faces.clear();
  crossings_.resize(band.crossings().size());
  auto crossing = crossings_.begin();
  for (const Face& face : band.mixed_faces()) {
    const int lower = level_set_.material[face.upper.index - level_set_.grid.stride(face.axis)];
    const int upper = level_set_.material[face.upper.index];
    if (lower != upper) {
      crossing->problem.material = {lower, upper};
      crossing->problem.normal = normal_at(level_set_, face);
      crossing->offset = offsets_at(level_set_, face);
      crossing->special_face = static_cast<int>(special_[face.axis].size());
      ++crossing;
    }
    special_[face.axis].push_back({face.upper.index});
  }
  const Stopwatch stopwatch(riemann_seconds_);
  contacts_.solver().begin_step();
}

void Fiver::compute_fluxes(const Band& band, const FlowState& state, RepairLog& repairs) {
  const Reconstruction slopes{level_set_.grid, closures_, level_set_.material, state,
                              scheme_.limiter};
  const std::vector<Face>& faces = band.crossings();
  for (std::size_t n = 0; n < faces.size(); ++n) pose(faces[n], slopes, crossings_[n], repairs);
  solve_all(band, repairs);
  for (std::size_t n = 0; n < faces.size(); ++n) set_interface_flux(faces[n], crossings_[n]);

  std::array<std::size_t, 3> next{};
  for (const Face& face : band.mixed_faces()) {
    SpecialFace& special = special_[face.axis][next[face.axis]++];
    const Index lower = face.upper.index - level_set_.grid.stride(face.axis);
    if (level_set_.material[lower] == level_set_.material[face.upper.index])
      set_plain_flux(face, slopes, special);
  }
}

void Fiver::pose(const Face& face, const Reconstruction& slopes, CrossingState& crossing,
                 RepairLog& repairs) const {
  for (const int side : {0, 1}) {
    const Index cell = face.upper.index + (side - 1) * level_set_.grid.stride(face.axis);
    const double to_face = side == 0 ? 1 : -1;
    crossing.half_slope[side] =
        slopes.half_slope(cell, face.axis, face.upper.cell[face.axis] + side - 1);
    crossing.problem.state[side] =
        slopes.state.at(cell) + (to_face + crossing.offset[side]) * crossing.half_slope[side];
    crossing.sides[side] = contacts_.side_of(crossing.problem, side, repairs);
  }
}

void Fiver::solve_all(const Band& band, RepairLog& repairs) {
  const Stopwatch stopwatch(riemann_seconds_);
  for (std::size_t n = 0; n < crossings_.size(); ++n) {
    CrossingState& crossing = crossings_[n];
    try {
      crossing.solution = contacts_.solver().solve(crossing.sides[0], crossing.sides[1]);
    } catch (const std::domain_error& error) {
      // The other ranks must reach the end of the step before all can stop.
      repairs.fail(band.crossings()[n].upper.index, crossing.problem.state[1], error.what());
      crossing.solution = {riemann::Status::kFailed, crossing.sides[0].state,
                           crossing.sides[1].state};
    }
  }
}

void Fiver::set_interface_flux(const Face& face, CrossingState& crossing) {
  crossing.contact = contacts_.contact_of(crossing.problem, crossing.sides, crossing.solution);
  SpecialFace& special = special_[face.axis][crossing.special_face];
  for (const int side : {0, 1}) {
    const Closure& closure = closures_[crossing.problem.material[side]];
    const Primitive back_to_face = -crossing.offset[side] * crossing.half_slope[side];
    const PointState own{crossing.problem.state[side] + back_to_face};
    PointState star = crossing.contact.star[side];
    if (is_gentle(closure, star.state, back_to_face)) star.state = star.state + back_to_face;
    if (side == 0) {
      special.for_lower = point_flux(scheme_.flux, closure, face.axis, own, star);
    } else {
      special.for_upper = point_flux(scheme_.flux, closure, face.axis, star, own);
    }
  }
}

void Fiver::set_plain_flux(const Face& face, const Reconstruction& slopes,
                           SpecialFace& special) const {
  const Index upper = face.upper.index;
  const Index lower = upper - level_set_.grid.stride(face.axis);
  const int place = face.upper.cell[face.axis];
  const PointState below{slopes.state.at(lower) + slopes.half_slope(lower, face.axis, place - 1)};
  const PointState above{slopes.state.at(upper) - slopes.half_slope(upper, face.axis, place)};
  special.for_lower =
      point_flux(scheme_.flux, closures_[level_set_.material[upper]], face.axis, below, above);
  special.for_upper = special.for_lower;
}

double Fiver::largest_courant_rate(const Band& band) const {
  double largest = 0;
  for (const RimCell& at : band.rim()) {
    const Closure& closure = closures_[level_set_.material[at.index]];
    at.for_each_crossing([&](int number, int /*axis*/, int side) {
      const Primitive& star = crossings_[number].contact.star[1 - side].state;
      if (star.density <= closure.bounds.min_density) return;
      largest = std::max(largest, courant_rate(level_set_.grid, at.cell, closure, star));
    });
  }
  return largest;
}

}  // namespace starstate
