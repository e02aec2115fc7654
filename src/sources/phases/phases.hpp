// A liquid and its vapour, and the matter that passes between them. The latent heat is no constant
// of theirs, but the difference of the enthalpies that their equations of state give.
#pragma once

#include "sources/options.hpp"
#include "sources/thermometer.hpp"

namespace starstate {

class Phases {
 public:
  Phases(const KineticOptions& options, const Fluid& fluid)
      : options_(options),
        fluid_(fluid),
        thermometer_(fluid),
        saturation_(*fluid.materials[options.vapor].saturation),
        gas_(*perfect_gas_of(fluid.materials[options.vapor].eos)),
        cv_(fluid.materials[options.vapor].temperature->cv) {}

  const KineticOptions& options() const { return options_; }
  const Saturation& saturation() const { return saturation_; }
  const Thermometer& thermometer() const { return thermometer_; }

  /// Of the vapour.
  double gamma() const { return gas_.gamma; }
  double cv() const { return cv_; }
  double gas_constant() const { return (gas_.gamma - 1) * cv_; }
  double enthalpy(double temperature) const {
    return gas_.formation_energy + gas_.gamma * cv_ * temperature;
  }
  double temperature(const Piece& vapor) const {
    return vapor.mass > 0 ? std::max(vapor.energy / vapor.mass - gas_.formation_energy, 0.0) / cv_
                          : 0;
  }

  /// Of the liquid.
  double heat_capacity() const { return fluid_.materials[options_.liquid].temperature->cv; }

  /// Vapour of this temperature that enters a cell of this pressure, and the liquid's loss of it.
  Gain as_vapor(double mass, double temperature, const Vec3& velocity, double pressure) const {
    return {options_.vapor, mass,     enthalpy(temperature),
            velocity,       pressure, pressure / (gas_constant() * temperature)};
  }
  Gain from_liquid(Gain vapor) const {
    vapor.material = options_.liquid;
    vapor.mass = -vapor.mass;
    return vapor;
  }

  /// Gives it to an owned cell, and books it. What the material carries stays the same per mass.
  void give(Index cell, double volume, const Gain& more) const {
    for (CarriedField& field : fluid_.carried) {
      if (field.owner != more.material || field.is_energy || field.amount[cell] == 0) continue;
      const double mass = fluid_.mass_of(more.material, cell, fluid_.state);
      field.amount[cell] *= mass > 0 ? 1 + more.mass / mass : 0;
    }
    fluid_.mixed->gain(cell, more);
    fluid_.ledger.sources.mass[more.material] += volume * more.mass;
  }

 private:
  KineticOptions options_;
  Fluid fluid_;
  Thermometer thermometer_;
  Saturation saturation_;
  PerfectGas gas_;
  double cv_;
};

}  // namespace starstate
