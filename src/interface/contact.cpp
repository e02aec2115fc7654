#include "interface/contact.hpp"

#include <algorithm>

namespace starstate {
namespace {

std::vector<riemann::Medium> media_of(const Materials& materials) {
  std::vector<riemann::Medium> media;
  for (const Material& material : materials)
    media.push_back({material.name, material.eos, material.min_pressure});
  return media;
}

// The lowest pressure, from this one up, at which the material carries sound. At a fixed density
// rho c^2 is linear in pressure, or nearly so, which makes the secant quick.
double pressure_with_sound(const Closure& closure, double density, double pressure) {
  const double wanted = closure.bounds.min_sound_speed_squared;
  for (int attempt = 0; attempt < 8; ++attempt) {
    const double now = sound_speed_squared(closure.eos, density, pressure);
    if (now > 0) break;
    const double probe = density * (wanted - now);
    pressure += probe * (wanted - now) /
                (sound_speed_squared(closure.eos, density, pressure + probe) - now);
  }
  return pressure;
}

}  // namespace

ContactSolver::ContactSolver(const Materials& materials, const Closures& closures,
                             const riemann::Options& options)
    : closures_(closures), solver_(media_of(materials), options) {}

riemann::Side ContactSolver::side_of(const ContactProblem& problem, int side,
                                     RepairLog& repairs) const {
  const Primitive& state = problem.state[side];
  const Closure& closure = closures_[problem.material[side]];
  const double exerted =
      std::max({state.pressure, closure.bounds.min_pressure, closure.bounds.pressure_floor});
  const double pressure = pressure_with_sound(closure, state.density, exerted);
  if (pressure != exerted) repairs.count(Repair::kSoundSpeed);
  return {problem.material[side], {state.density, dot(state.velocity, problem.normal), pressure}};
}

Contact ContactSolver::contact_of(const ContactProblem& problem,
                                  const std::array<riemann::Side, 2>& sides,
                                  const riemann::Solution& solution) const {
  Contact contact;
  Vec3 momentum;
  for (const int side : {0, 1}) {
    const Primitive& state = problem.state[side];
    const riemann::State& before = sides[side].state;
    const riemann::State& after = side == 0 ? solution.left : solution.right;
    const Bounds& bounds = closures_[problem.material[side]].bounds;
    // A cavitated side was solved at the pressure that it exerts. Its star state lacks the same
    // energy as it does, or every flux would feed it energy from nowhere.
    const double deficit = before.pressure - state.pressure;
    contact.star[side] = {{std::clamp(after.density, bounds.min_density, bounds.max_density),
                           state.velocity + (after.velocity - before.velocity) * problem.normal,
                           std::max(after.pressure - deficit, bounds.pressure_floor)},
                          deficit > 0 ? after.pressure : -kInfinity};
    momentum += state.density * contact.star[side].state.velocity;
  }
  // The sides slip along the interface, and part if there is a vacuum. The level set follows the
  // denser one, so that a gas does not wear the corners off a solid.
  contact.velocity = 1 / (problem.state[0].density + problem.state[1].density) * momentum;
  return contact;
}

}  // namespace starstate
