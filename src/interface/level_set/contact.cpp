#include "interface/level_set/contact.hpp"

#include <algorithm>

#include "interface/level_set/thresholds.hpp"

namespace starstate {
namespace {

// A deeply cavitated material is a spray: it holds no tension, and resists only by its inertia,
// with about (gamma + 1) / 2 rho du^2. Its own equation of state would answer as a hot solid, whose
// sound speed grows without bound as it thins.
riemann::Medium spray_of(const Material& material) {
  return {"cavitated " + material.name, IdealGas{kSprayGamma},
          std::max(material.min_pressure, 0.0)};
}

// The materials, and then their sprays.
std::vector<riemann::Medium> media_of(const Materials& materials) {
  std::vector<riemann::Medium> media;
  for (const Material& material : materials)
    media.push_back({material.name, material.eos, material.min_pressure});
  std::ranges::transform(materials, std::back_inserter(media), spray_of);
  return media;
}

bool is_spray(const MaterialLaw& law, const Primitive& state) {
  if (state.density < law.bounds.vapor_density) return true;
  const Primitive cavitating{state.density, {}, law.bounds.min_pressure};
  return state.pressure < cavitating.pressure &&
         law.bulk_modulus(state) <= kSprayModulus * law.bulk_modulus(cavitating);
}

// The lowest pressure, from this one up, at which the material carries sound. At a fixed density
// rho c^2 is linear in pressure, or nearly so, which makes the secant quick.
double pressure_with_sound(const MaterialLaw& law, double density, double pressure) {
  const double wanted = law.bounds.min_sound_speed_squared;
  for (int attempt = 0; attempt < kSoundAttempts; ++attempt) {
    const double now = sound_speed_squared(law.eos, density, pressure);
    if (now > 0) break;
    const double probe = density * (wanted - now);
    pressure +=
        probe * (wanted - now) / (sound_speed_squared(law.eos, density, pressure + probe) - now);
  }
  return pressure;
}

int denser_side(const ContactProblem& problem) {
  return problem.state[1].density > problem.state[0].density ? 1 : 0;
}

bool is_emptied(const Primitive& before, const riemann::State& after) {
  return after.density < kEmptiedSide * before.density;
}

// A slightly cavitated side was solved at the pressure that it exerts. Its star state lacks the
// same energy as it does, or every flux would feed it energy from nowhere.
PointState star_of(const Bounds& bounds, const Primitive& state, const riemann::State& before,
                   const riemann::State& after) {
  const double deficit = before.pressure - state.pressure;
  return {{std::clamp(after.density, bounds.min_density, bounds.max_density), state.velocity,
           std::max(after.pressure - deficit, bounds.pressure_floor)},
          deficit > 0 ? after.pressure : -kInfinity};
}

}  // namespace

ContactSolver::ContactSolver(const MaterialLaws& laws, const Materials& materials,
                             const riemann::Options& options)
    : laws_(laws), solver_(media_of(materials), options) {}

riemann::Side ContactSolver::side_of(const ContactProblem& problem, int side,
                                     RepairLog& repairs) const {
  const Primitive& state = problem.state[side];
  const int material = problem.material[side];
  const MaterialLaw& law = laws_[material];
  const double velocity = dot(state.velocity, problem.normal);
  const double exerted =
      std::max({state.pressure, law.bounds.min_pressure, law.bounds.pressure_floor});
  if (is_spray(law, state)) {
    const double thermal_pressure = std::max(state.density * law.bounds.min_sound_speed_squared,
                                             kSprayExcess * std::abs(exerted));
    return {material + static_cast<int>(laws_.size()),
            {state.density, velocity, std::max(exerted, 0.0) + thermal_pressure}};
  }
  const double pressure = pressure_with_sound(law, state.density, exerted);
  if (pressure != exerted) repairs.count(Repair::kSoundSpeed);
  return {material, {state.density, velocity, pressure}};
}

// The mesh has no cells for a cavity. Where a liquid boils away from a gas that is below its
// vapour pressure, the gas follows it as it would a piston, which is to meet its own mirror image.
riemann::Solution ContactSolver::solve(const ContactProblem& problem,
                                       const std::array<riemann::Side, 2>& sides) {
  riemann::Solution solution = solver_.solve(sides[0], sides[1]);
  if (solution.status != riemann::Status::kVacuum) return solution;
  const int lighter = 1 - denser_side(problem);
  const std::array after{&solution.left, &solution.right};
  const double floor = laws_[problem.material[lighter]].bounds.pressure_floor;
  if (floor < 0 || after[lighter]->pressure <= floor ||
      is_emptied(problem.state[1 - lighter], *after[1 - lighter]))
    return solution;
  std::array mirrored{sides[lighter], sides[lighter]};
  mirrored[1 - lighter].state.velocity =
      2 * after[1 - lighter]->velocity - sides[lighter].state.velocity;
  const riemann::Solution pushed = solver_.solve(mirrored[0], mirrored[1]);
  *after[lighter] = lighter == 0 ? pushed.left : pushed.right;
  solution.status = pushed.status;
  return solution;
}

// The sides slip along the interface, and part if there is a vacuum. The level set follows the
// denser one, so that a gas does not wear the corners off a solid, nor a void add to it.
Contact ContactSolver::contact_of(const ContactProblem& problem,
                                  const std::array<riemann::Side, 2>& sides,
                                  const riemann::Solution& solution) const {
  const std::array<riemann::State, 2> after{solution.left, solution.right};
  const int denser = denser_side(problem);
  const auto following = [&](int side) {
    return problem.state[side].velocity +
           (after[denser].velocity - sides[side].state.velocity) * problem.normal;
  };
  Contact contact;
  for (const int side : {0, 1}) {
    const Primitive& state = problem.state[side];
    const bool left_behind = solution.status == riemann::Status::kVacuum &&
                             (side != denser || is_emptied(state, after[side]));
    contact.detached[side] = left_behind || sides[side].medium != problem.material[side];
    if (contact.detached[side]) {
      contact.star[side] = {state, after[side].pressure};
    } else {
      contact.star[side] =
          star_of(laws_[problem.material[side]].bounds, state, sides[side].state, after[side]);
      contact.star[side].state.velocity = following(side);
    }
  }
  const double lighter_share =
      problem.state[1 - denser].density / (problem.state[0].density + problem.state[1].density);
  contact.velocity =
      following(denser) + lighter_share * (following(1 - denser) - following(denser));
  return contact;
}

}  // namespace starstate
