#include "bodies/bodies.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "bodies/thresholds.hpp"
#include "flow/material_runs.hpp"
#include "flow/smooth_span.hpp"
#include "geometry/projection.hpp"
#include "grid/exact_sums.hpp"
#include "interface/regions.hpp"
#include "starstate/errors.hpp"

namespace starstate {

Bodies::Bodies(const BodyContext& context)
    : context_(context),
      any_moves_(!std::ranges::all_of(context.options, &BodyOptions::is_fixed)),
      cutter_(context.grid, context.options),
      solids_(solids_of(context.options, context.grid)),
      passages_(context.options.size()),
      walls_(context.grid, context.boundaries, cutter_.cut(passages_)) {
  for (const BodyOptions& body : context.options) motions_.emplace_back(body, inertia_of(body));
  for (int a = 0; a < context.grid.dimension(); ++a)
    finest_[a] = context.grid.axis(a).finest_width();
  note_velocities();
  walls_.uncovered_part = [this](const Extent& box) {
    return cutter_.uncovered_part(box, passages_);
  };
}

// A body that a plane of symmetry cuts is the half of one, and stays in that plane. So does one
// that reaches into a wall.
Inertia Bodies::inertia_of(const BodyOptions& body) const {
  if (!body.density) return {};
  const Grid& grid = context_.grid;
  Dissection dissection(solids_of({body}, grid), space_of(grid));
  ExactSums sums(4);  // The parts beyond the sides of each axis, and the volume.
  grid.for_each(grid.owned(), [&](const Cell& cell, Index index) {
    if (walls_.cuts().uncovered[index] == 1) return;
    const Extent box = extent_of(grid, cell);
    const Portion last = dissection.of(box).back();
    sums.add(3, last.solid * last.fraction * grid.volume(cell));
    for (int face = 0; face < 2 * grid.dimension(); ++face) {
      const int a = face / 2;
      const BoundaryType side = context_.boundaries.sides[a][face % 2].type;
      if (grid.in_domain(shifted(cell, a, 2 * (face % 2) - 1)) ||
          (side != BoundaryType::kWall && side != BoundaryType::kSymmetry))
        continue;
      Extent beyond = film_on_side(grid, cell, a, face % 2);
      const Vec3 across = (6 * (face % 2) - 3) * beyond.widths()[a] * unit_vector(a);
      if (radial_power(grid.geometry(), a) == 0)
        beyond = {beyond.lower + across, beyond.upper + across};
      sums.add(a, dissection.of(beyond).back().solid);
    }
  });
  const std::vector<double> totals = sums.totals(grid.ranks());
  if (totals[3] == 0)
    throw InputError(fmt::format("bodies.{}: a free body must start within the mesh", body.name));
  Inertia inertia{*body.density * totals[3], context_.gravity};
  for (int a = 0; a < grid.dimension(); ++a)
    inertia.is_free[a] = totals[a] == 0 && radial_power(grid.geometry(), a) == 0;
  return inertia;
}

void Bodies::note_velocities() {
  walls_.velocities.clear();
  for (const Motion& motion : motions_) walls_.velocities.push_back(motion.wall_velocity());
}

void Bodies::begin_step(double time, double dt) {
  if (!any_moves_) return;
  motions_before_ = motions_;
  for (std::size_t n = 0; n < motions_.size(); ++n) passages_[n] = motions_[n].begin_step(time, dt);
  note_velocities();
  walls_.lay(cutter_.cut(passages_));
}

void Bodies::finish_step(double time, double dt) {
  const Grid& grid = context_.grid;
  ExactSums sums(6 * motions_.size());
  for (WallPatch& patch : walls_.patches()) {
    const Vec3 force = dt > 0 ? 1 / dt * std::exchange(patch.impulse, {}) : patch.force;
    const Vec3 area = grid.volume(grid.cell_at(patch.cell)) * patch.area;
    // No less than the resistance to a motion in any direction.
    const double slant = std::abs(area[0]) + std::abs(area[1]) + std::abs(area[2]);
    for (int a = 0; a < grid.dimension(); ++a) {
      sums.add(6 * patch.body + a, force[a]);
      if (slant > 0)
        sums.add(6 * patch.body + 3 + a, patch.impedance * std::abs(area[a]) * slant / norm(area));
    }
  }
  const std::vector<double> totals = sums.totals(grid.ranks());
  for (std::size_t n = 0; n < motions_.size(); ++n) {
    const double* own = &totals[6 * n];
    motions_[n].finish_step({{own[0], own[1], own[2]}, {own[3], own[4], own[5]}}, time, dt);
  }
  if (any_moves_ && dt > 0) walls_.lay(cuts_at_rest());
}

// The next step's length is chosen with these, so that a restart can find the same.
const Cuts& Bodies::cuts_at_rest() {
  std::ranges::transform(motions_, passages_.begin(), &Motion::at_rest);
  return cutter_.cut(passages_);
}

void Bodies::abandon_step() {
  std::ranges::copy(motions_before_, motions_.begin());
  resume();
}

void Bodies::resume() {
  note_velocities();
  if (any_moves_) walls_.resume(cuts_at_rest());
}

void Bodies::begin_again() { walls_.begin_again(cuts_at_rest()); }

double Bodies::step_rate() const {
  double largest = 0;
  for (const Motion& motion : motions_) {
    double rate = 0;
    for (int a = 0; a < context_.grid.dimension(); ++a) rate += motion.speed_ahead(a) / finest_[a];
    largest = std::max(largest, rate);
  }
  return largest / kBodyCourant;
}

// A free body takes the fluid for a resistance, and so lags by dt^2 / T. T is the time in which
// sound crosses it, or in which that resistance would stop it, whichever is longer.
double Bodies::longest_step(double explicit_dt) const {
  double response = kInfinity;
  for (std::size_t n = 0; n < motions_.size(); ++n) {
    if (!context_.options[n].density) continue;
    const Vec3 widths = bounds_of(context_.options[n].shape).widths();
    const double size =
        *std::min_element(widths.begin(), widths.begin() + context_.grid.dimension());
    response = std::min(response,
                        std::max(motions_[n].stopping_time(), explicit_dt * size / finest_width()));
  }
  return std::sqrt(kBodyLag * explicit_dt * response);
}

double Bodies::resolving_step(double time, double dt) const {
  for (const BodyOptions& body : context_.options) {
    for (const TimeSeries& velocity : body.velocity) {
      if (body.density || velocity.size() == 1) continue;
      std::vector<double> times(velocity.size());
      std::ranges::transform(velocity, times.begin(), &TimePoint::time);
      dt = smooth_span({[&](double at) { return value_at(velocity, at); }, times}, time, dt);
    }
  }
  return dt;
}

// A shape with no end is meant to cross its side, and one that crosses both is in balance.
std::vector<std::string> Bodies::warnings() const {
  std::vector<std::string> warnings;
  for (std::size_t n = 0; n < motions_.size(); ++n) {
    const Extent bounds = bounds_of(context_.options[n].shape);
    const Vec3 moved = motions_[n].at_rest().to;
    for (int a = 0; a < context_.grid.dimension(); ++a) {
      const Axis& axis = context_.grid.axis(a);
      if (!motions_[n].is_free(a) || axis.periodic || !std::isfinite(bounds.widths()[a])) continue;
      const bool is_below = bounds.lower[a] + moved[a] < axis.global_faces.front() - finest_[a];
      const bool is_above = bounds.upper[a] + moved[a] > axis.global_faces.back() + finest_[a];
      if (is_below == is_above) continue;
      warnings.push_back(
          fmt::format("bodies.{}: it reaches through the side {}_{}, where no fluid or wall pushes "
                      "back, so its "
                      "motion from then on is wrong; widen the mesh or end the run sooner",
                      context_.options[n].name, "xyz"[a], is_above ? "max" : "min"));
    }
  }
  return warnings;
}

double Bodies::distance_to(std::size_t body, const Vec3& point) const {
  return solids_[body].distance(point - motions_[body].at_rest().to);
}

double Bodies::finest_width() const {
  return *std::min_element(finest_.begin(), finest_.begin() + context_.grid.dimension());
}

Vec3 Bodies::kept_outside(Vec3 point) const {
  const auto distance = [&](const Vec3& at) {
    double least = kInfinity;
    for (std::size_t n = 0; n < solids_.size(); ++n) least = std::min(least, distance_to(n, at));
    return least;
  };
  // Beyond the film within which a wall closes a face, so that the point's cell holds fluid.
  const double margin = 100 * kFaceFilm * finest_width();
  if (distance(point) >= 0) return point;
  return Differences{context_.grid.dimension(), margin / 4}.onto_level(distance, point, margin);
}

std::optional<int> Bodies::moving_over(const Vec3& point) const {
  for (int n = 0; n < std::ssize(solids_); ++n) {
    if (!context_.options[n].is_fixed() && distance_to(n, point) < -kCoveredDepth * finest_width())
      return n;
  }
  return std::nullopt;
}

// Around an axis the radial forces cancel.
void Bodies::add_history(std::vector<NamedNumber>& numbers) const {
  const Grid& grid = context_.grid;
  const int axes = grid.geometry() == Geometry::kAxisymmetric ? 1 : grid.dimension();
  for (const Motion& motion : motions_) motion.add_history(axes, numbers);
}

void Bodies::add_persistent(PersistentState& state) {
  for (Motion& motion : motions_) motion.add_persistent(state);
  if (any_moves_) walls_.add_persistent(state);
}

}  // namespace starstate
