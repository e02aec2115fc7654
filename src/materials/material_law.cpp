#include "materials/material_law.hpp"

#include <algorithm>
#include <cmath>

#include "materials/thresholds.hpp"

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
    if ((present && owner != material) || materials[owner].is_void) continue;
    const double c2 = sound_speed_squared(materials[owner].eos, state.density, state.pressure);
    scales.density = std::min(scales.density, state.density);
    if (c2 > 0) scales.sound_speed_squared = std::min(scales.sound_speed_squared, c2);
  }
  return scales;
}

// The tension at which a material with no min_pressure opens. A solid's is the peak of the Hugoniot
// pressure rho0 c0^2 eta / (1 - s eta)^2 continued into expansion: its theoretical strength.
double strength_of(const MieGruneisen& eos) { return eos.rho0 * eos.c0 * eos.c0 / (4 * eos.s); }

double strength_of(const Tillotson& eos) { return eos.A / (4 * eos.shock_slope()); }

template <class Model>
double strength_of(const Model& eos) {
  return -kLargestTension * eos.lowest_pressure();
}

Bounds bounds_of(const Material& material, const Scales& scales, Floors floors) {
  const double lowest = lowest_pressure(material.eos);
  const bool cavitates = material.min_pressure > lowest;
  Bounds bounds;
  bounds.max_density = kNearestPole * max_density(material.eos);
  bounds.min_sound_speed_squared = kSlowestSoundSquared * scales.sound_speed_squared;
  if (cavitates) bounds.min_pressure = material.min_pressure;
  if (floors == Floors::kOnPressure) {
    bounds.min_density = kDeepVacuum * scales.density;
    if (cavitates) return bounds;
    bounds.is_gas = lowest >= 0;
    const auto strength = [](const auto& eos) { return strength_of(eos); };
    bounds.min_pressure = bounds.is_gas ? lowest + bounds.min_density * scales.sound_speed_squared
                                        : -std::visit(strength, material.eos);
    return bounds;
  }
  bounds.min_density = kNearVacuum * scales.density;
  // Only here has a vapour a least density. Without one, a least pressure would push no mass.
  bounds.min_vapor_pressure = std::max(bounds.min_pressure, 0.0);
  // A condensed material that cavitates may hold any energy; a gas's must stay positive.
  if (std::isfinite(lowest) && (!cavitates || lowest >= 0))
    bounds.pressure_floor = lowest + std::max(bounds.min_density * scales.sound_speed_squared,
                                              kTensionMargin * std::abs(lowest));
  return bounds;
}

double vapor_density_of(const MieGruneisen& eos, const Bounds& /*bounds*/, const Scales& scales) {
  return std::min({kVaporOfSolid * scales.density, kVaporOfSolid * eos.rho0,
                   eos.rho0 * eos.gamma0 / kLargestGruneisen});
}

double vapor_density_of(const Tillotson& eos, const Bounds& /*bounds*/, const Scales& scales) {
  return kVaporOfSolid * std::min(scales.density, eos.rho0);
}

// Without cavitation a liquid's pressure keeps it on an isentrope, where its sound speed falls.
double vapor_density_of(const StiffenedGas& eos, const Bounds& bounds, const Scales& scales) {
  return eos.p_c > 0 && std::isfinite(bounds.min_pressure) ? kVaporOfLiquid * scales.density : 0;
}

double gruneisen_of_vapor(const MieGruneisen& eos) {
  return eos.rho0 * eos.gamma0 / eos.vapor_density;
}
double gruneisen_of_vapor(const StiffenedGas& eos) { return eos.gamma - 1; }

}  // namespace

double MaterialLaw::energy_density(const Primitive& state) const {
  const auto internal = [&](const auto& model) {
    return model.energy_density(state.density, state.pressure);
  };
  return std::visit(internal, eos) + 0.5 * state.density * dot(state.velocity, state.velocity);
}

double MaterialLaw::bulk_modulus(const Primitive& state) const {
  const auto modulus = [&](const auto& model) {
    return model.bulk_modulus(state.density, state.pressure);
  };
  return std::max(std::visit(modulus, eos), state.density * bounds.min_sound_speed_squared);
}

MaterialLaws make_laws(const Materials& materials, const std::vector<TypicalState>& typical,
                       Floors floors) {
  MaterialLaws laws;
  for (int m = 0; m < std::ssize(materials); ++m) {
    if (materials[m].is_void) {
      laws.push_back({materials[m].eos, {.min_pressure = 0}});
      continue;
    }
    const Scales scales = scales_of(m, materials, typical);
    MaterialLaw law{materials[m].eos, bounds_of(materials[m], scales, floors), scales.density,
                    scales.sound_speed_squared};
    std::visit(
        [&]<class Model>(Model& eos) {
          if constexpr (HasVaporBranch<Model>) {
            eos.vapor_density = vapor_density_of(eos, law.bounds, scales);
            law.bounds.vapor_density = eos.vapor_density;
            if (floors == Floors::kOnState) {
              law.bounds.min_density =
                  std::max(law.bounds.min_density, kThinnestVapor * eos.vapor_density);
            } else if constexpr (HasVaporSoftening<Model>) {
              if (eos.vapor_density > 0)
                eos.vapor_softening = std::max(1 - kVaporGruneisen / gruneisen_of_vapor(eos), 0.0);
            }
          }
        },
        law.eos);
    laws.push_back(law);
  }
  return laws;
}

Materials with_laws(Materials materials, const MaterialLaws& laws) {
  for (std::size_t m = 0; m < materials.size(); ++m) {
    materials[m].eos = laws[m].eos;
    std::optional<TemperatureLaw>& thermal = materials[m].temperature;
    if (thermal && laws[m].bounds.vapor_density > 0)
      thermal->largest_volume = 1 / laws[m].bounds.vapor_density;
  }
  return materials;
}

}  // namespace starstate
