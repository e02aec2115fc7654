#include "flow/closure.hpp"

#include <algorithm>
#include <cmath>

namespace starstate {
namespace {

struct Scales {
  double density = kInfinity;
  double sound_speed_squared = kInfinity;
};

// The smallest values among the material's own states, or among all if it starts with none.
Scales scales_of(int material, const Materials& materials,
                 const std::vector<TypicalState>& typical) {
  const bool present = std::ranges::count(typical, material, &TypicalState::material) > 0;
  Scales scales;
  for (const auto& [owner, state] : typical) {
    if (present && owner != material) continue;
    const double c2 = sound_speed_squared(materials[owner].eos, state.density, state.pressure);
    scales.density = std::min(scales.density, state.density);
    if (c2 > 0) scales.sound_speed_squared = std::min(scales.sound_speed_squared, c2);
  }
  return scales;
}

Bounds bounds_of(const Material& material, const Scales& scales) {
  constexpr double kVacuum = 1e-10;
  const double lowest = lowest_pressure(material.eos);
  Bounds bounds;
  bounds.min_density = kVacuum * scales.density;
  bounds.max_density = 0.995 * max_density(material.eos);

  bounds.min_sound_speed_squared = 1e-6 * scales.sound_speed_squared;
  const bool cavitates = material.min_pressure > lowest;
  if (cavitates) bounds.min_pressure = material.min_pressure;
  // A condensed material that cavitates may hold any energy; a gas's must stay positive.
  if (std::isfinite(lowest) && (!cavitates || lowest >= 0)) {
    bounds.pressure_floor =
        lowest + std::max(bounds.min_density * scales.sound_speed_squared, 1e-8 * std::abs(lowest));
  }
  return bounds;
}

double vapor_density_of(const MieGruneisen& eos, const Bounds& /*bounds*/, const Scales& scales) {
  constexpr double kLargestGruneisen = 4;
  return std::min(
      {0.5 * scales.density, 0.5 * eos.rho0, eos.rho0 * eos.gamma0 / kLargestGruneisen});
}

// Without cavitation a liquid's pressure keeps it on an isentrope, where its sound speed falls.
double vapor_density_of(const StiffenedGas& eos, const Bounds& bounds, const Scales& scales) {
  return eos.p_c > 0 && std::isfinite(bounds.min_pressure) ? 0.05 * scales.density : 0;
}

}  // namespace

double Closure::energy_density(const Primitive& state) const {
  const auto internal = [&](const auto& model) {
    return model.energy_density(state.density, state.pressure);
  };
  return std::visit(internal, eos) + 0.5 * state.density * dot(state.velocity, state.velocity);
}

double Closure::bulk_modulus(const Primitive& state) const {
  const auto modulus = [&](const auto& model) {
    return model.bulk_modulus(state.density, state.pressure);
  };
  return std::max(std::visit(modulus, eos), state.density * bounds.min_sound_speed_squared);
}

Closures make_closures(const Materials& materials, const std::vector<TypicalState>& typical) {
  Closures closures;
  for (int m = 0; m < std::ssize(materials); ++m) {
    const Scales scales = scales_of(m, materials, typical);
    Closure closure{materials[m].eos, bounds_of(materials[m], scales), scales.density};
    std::visit(
        [&]<class Model>(Model& eos) {
          if constexpr (HasVaporBranch<Model>) {
            eos.vapor_density = vapor_density_of(eos, closure.bounds, scales);
            closure.bounds.vapor_density = eos.vapor_density;
            // A void in a solid need be no thinner than a gas's wake, and is cooler for it.
            closure.bounds.min_density =
                std::max(closure.bounds.min_density, 1e-4 * eos.vapor_density);
          }
        },
        closure.eos);
    closures.push_back(closure);
  }
  return closures;
}

Materials as_closed(Materials materials, const Closures& closures) {
  for (std::size_t m = 0; m < materials.size(); ++m) materials[m].eos = closures[m].eos;
  return materials;
}

}  // namespace starstate
