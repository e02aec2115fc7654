#include "flow/packed_laws.hpp"

#include <variant>

namespace starstate {
namespace {

// The other lanes get a state that keeps the model off its costly branches, such as the vapour's.
template <class Evaluate>
Pack with_model(const MaterialLaw& law, Pack density, Pack other, LaneSet lanes,
                Evaluate evaluate) {
  density = select(lanes, density, law.typical_density);
  other = select(lanes, other, 0.0);
  return std::visit([&](const auto& eos) -> Pack { return evaluate(eos, density, other); },
                    law.eos);
}

}  // namespace

[[gnu::flatten]] Pack bulk_modulus(const MaterialLaw& law, Pack density, Pack pressure,
                                   LaneSet lanes) {
  return with_model(law, density, pressure, lanes, [&](const auto& eos, Pack rho, Pack p) {
    return larger(eos.bulk_modulus(rho, p), rho * law.bounds.min_sound_speed_squared);
  });
}

[[gnu::flatten]] Pack internal_energy(const MaterialLaw& law, Pack density, Pack pressure,
                                      LaneSet lanes) {
  return with_model(law, density, pressure, lanes,
                    [](const auto& eos, Pack rho, Pack p) { return eos.energy_density(rho, p); });
}

[[gnu::flatten]] Pack pressure_of_energy(const MaterialLaw& law, Pack density, Pack energy,
                                         LaneSet lanes) {
  return with_model(law, density, energy, lanes, [](const auto& eos, Pack rho, Pack heat) {
    return eos.pressure_from_energy_density(rho, heat);
  });
}

}  // namespace starstate
