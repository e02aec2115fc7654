#include "output/tracers.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace starstate {

Tracers::Tracers(const Grid& grid, const std::vector<Probe>& starts, std::vector<FieldView> fields,
                 Viewpoint viewpoint, Obstacles obstacles)
    : grid_(grid),
      viewpoint_(std::move(viewpoint)),
      obstacles_(std::move(obstacles)),
      dimension_(viewpoint_.dimension_on(grid)),
      recorded_(std::move(fields)) {
  const auto field = [&](const char* name) {
    return *std::ranges::find(recorded_, name, &FieldView::name);
  };
  const auto density = [stored = field("density").value, is_buried = obstacles_.is_buried](
                           Index cell, int) {
    return is_buried && is_buried(cell) ? 0 : stored(cell, 0);
  };
  const auto momentum = [density, velocity = field("velocity").value](Index cell, int axis) {
    return density(cell, 0) * velocity(cell, axis);
  };
  motion_ = {{"density", 1, density}, {"momentum", 3, momentum}};
  pressure_ = {field("pressure"), field("material")};
  for (const Probe& start : starts)
    tracers_.push_back({start.name, start.position, {}, std::numeric_limits<double>::lowest()});
  follow(0);
}

// In a void a tracer keeps the velocity that it had.
void Tracers::follow(double dt) {
  if (empty()) return;
  std::vector<Vec3> ahead;
  ahead.reserve(tracers_.size());
  for (const Tracer& tracer : tracers_)
    ahead.push_back(within_fluid(tracer.position + dt * tracer.velocity));
  const std::vector<double> motion = sample(motion_, ahead);
  const double* found = motion.data();
  for (Tracer& tracer : tracers_) {
    const Vec3 before = tracer.velocity;
    for (int a = 0; a < dimension_ && found[0] > 0; ++a)
      tracer.velocity[a] = found[1 + a] / found[0];
    tracer.position = within_fluid(tracer.position + 0.5 * dt * (before + tracer.velocity));
    found += 1 + dimension_;
  }
  const std::vector<double> pressures = sample(pressure_, positions());
  for (std::size_t n = 0; n < tracers_.size(); ++n)
    tracers_[n].peak_pressure = std::max(tracers_[n].peak_pressure, pressures[2 * n]);
}

// A tracer that reaches a side stays on it, unless the side is periodic. The flow never reaches
// the edge of a mesh with fewer axes than the deck.
Vec3 Tracers::within_mesh(Vec3 point) const {
  if (dimension_ > grid_.dimension()) return point;
  for (int a = 0; a < dimension_; ++a) {
    const double lower = grid_.axis(a).global_faces.front();
    const double upper = grid_.axis(a).global_faces.back();
    if (grid_.axis(a).periodic)
      point[a] -= (upper - lower) * std::floor((point[a] - lower) / (upper - lower));
    point[a] = std::clamp(point[a], lower, upper);
  }
  return point;
}

Vec3 Tracers::within_fluid(const Vec3& point) const {
  return within_mesh(obstacles_.kept_outside ? obstacles_.kept_outside(within_mesh(point)) : point);
}

std::vector<Vec3> Tracers::positions() const {
  std::vector<Vec3> points(tracers_.size());
  std::ranges::transform(tracers_, points.begin(), &Tracer::position);
  return points;
}

std::vector<double> Tracers::sample(const std::vector<FieldView>& fields,
                                    const std::vector<Vec3>& points) const {
  const Sampler sampler(grid_, fields, points, viewpoint_);
  std::vector<double> note(sampler.note_size());
  sampler.take_note(note);
  grid_.ranks().sum(note);
  std::vector<double> values;
  for (std::size_t n = 0; n < points.size(); ++n) sampler.interpolate(note, n, values);
  return values;
}

std::vector<std::string> Tracers::columns() const {
  std::vector<std::string> quantities{"x", "y", "z"};
  quantities.resize(dimension_);
  const Sampler sampler(grid_, recorded_, {}, viewpoint_);
  quantities.insert(quantities.end(), sampler.quantities().begin(), sampler.quantities().end());
  quantities.emplace_back("peak_pressure");
  std::vector<std::string> names{"time"};
  for (const Tracer& tracer : tracers_) {
    for (const std::string& quantity : quantities) names.push_back(tracer.name + '.' + quantity);
  }
  return names;
}

std::vector<double> Tracers::row(double time) const {
  const std::vector<double> values = sample(recorded_, positions());
  const std::ptrdiff_t each = std::ssize(values) / std::ssize(tracers_);
  std::vector<double> row{time};
  auto own = values.begin();
  for (const Tracer& tracer : tracers_) {
    row.insert(row.end(), tracer.position.begin(), tracer.position.begin() + dimension_);
    row.insert(row.end(), own, own + each);
    row.push_back(tracer.peak_pressure);
    own += each;
  }
  return row;
}

// A restart may add tracers, which start where the deck has them.
void Tracers::add_persistent(PersistentState& state) {
  for (Tracer& tracer : tracers_) {
    const std::string prefix = "tracer." + tracer.name + '.';
    state.numbers.push_back({prefix + "peak_pressure", &tracer.peak_pressure, false});
    for (int a = 0; a < dimension_; ++a) {
      state.numbers.push_back({prefix + "xyz"[a], &tracer.position[a], false});
      state.numbers.push_back({prefix + "velocity_" + "xyz"[a], &tracer.velocity[a], false});
    }
  }
}

}  // namespace starstate
