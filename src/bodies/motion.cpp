#include "bodies/motion.hpp"

#include <algorithm>
#include <cmath>

#include "starstate/eos/model.hpp"

namespace starstate {
namespace {

std::string name_of(const std::string& body, const std::string& quantity, int axis) {
  return body + '.' + quantity + '_' + "xyz"[axis];
}

}  // namespace

Motion::Motion(const BodyOptions& options, const Inertia& inertia)
    : options_(&options), inertia_(inertia) {
  for (int a = 0; a < 3; ++a) velocity_[a] = value_at(options.velocity[a], 0);
  wall_velocity_ = shown_velocity_ = velocity_;
}

Passage Motion::begin_step(double time, double dt) {
  for (int a = 0; a < 3; ++a) {
    if (!inertia_.is_free[a]) {
      wall_velocity_[a] = mean_over(options_->velocity[a], time, dt);
      continue;
    }
    const double mass = inertia_.mass;
    const double fluid = load_.resistance[a] * dt;
    const double theta = 0.5 + 0.5 * fluid / (mass + fluid);
    const double force = load_.force[a] + load_.resistance[a] * (wall_velocity_[a] - velocity_[a]) +
                         mass * inertia_.gravity[a];
    wall_velocity_[a] = velocity_[a] + theta * dt * force / (mass + theta * fluid);
  }
  const Vec3 from = position_;
  position_ += dt * wall_velocity_;
  return {from, position_};
}

// A very light body's U is a small impulse over a small mass, and its wall's velocity says more.
void Motion::finish_step(const BodyLoad& load, double time, double dt) {
  load_ = load;
  for (int a = 0; a < 3; ++a) {
    if (!inertia_.is_free[a]) {
      shown_velocity_[a] = velocity_[a] = value_at(options_->velocity[a], time);
      continue;
    }
    velocity_[a] += dt * (load.force[a] / inertia_.mass + inertia_.gravity[a]);
    const double lightness = std::pow(load.resistance[a] * dt / inertia_.mass, 2);
    shown_velocity_[a] = std::lerp(velocity_[a], wall_velocity_[a], lightness / (1 + lightness));
  }
}

double Motion::speed_ahead(int axis) const {
  if (!inertia_.is_free[axis]) return options_->top_speed(axis);
  return std::max(std::abs(wall_velocity_[axis]), std::abs(shown_velocity_[axis]));
}

double Motion::stopping_time() const {
  double least = kInfinity;
  for (int a = 0; a < 3; ++a) {
    if (inertia_.is_free[a]) least = std::min(least, inertia_.mass / load_.resistance[a]);
  }
  return least;
}

void Motion::add_history(int axes, std::vector<NamedNumber>& numbers) const {
  const std::array<std::pair<const char*, Vec3>, 3> all{
      {{"force", load_.force}, {"position", position_}, {"velocity", shown_velocity_}}};
  for (const auto& [quantity, vector] : all) {
    for (int a = 0; a < axes; ++a)
      numbers.push_back({name_of(options_->name, quantity, a), vector[a]});
  }
}

void Motion::add_persistent(PersistentState& state) {
  const std::array<std::pair<const char*, Vec3*>, 6> all{{{"position", &position_},
                                                          {"velocity", &velocity_},
                                                          {"wall_velocity", &wall_velocity_},
                                                          {"shown_velocity", &shown_velocity_},
                                                          {"force", &load_.force},
                                                          {"resistance", &load_.resistance}}};
  for (const auto& [quantity, vector] : all) {
    for (int a = 0; a < 3; ++a)
      state.numbers.push_back({name_of("body." + options_->name, quantity, a), &(*vector)[a]});
  }
}

}  // namespace starstate
