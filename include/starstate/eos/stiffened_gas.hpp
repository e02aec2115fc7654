#pragma once

#include <array>

#include "starstate/eos/model.hpp"

namespace starstate {

/// The Noble-Abel stiffened gas: p = (gamma - 1) rho (e - e_c) / (1 - rho b) - gamma p_c.
struct StiffenedGas {
  double gamma = 1.4;
  double p_c = 0;
  double b = 0;
  double e_c = 0;
  double vapor_density = 0;  ///< See HasVaporBranch.
  double vapor_softening = 0;

  static constexpr std::string_view kName = "stiffened_gas";
  static constexpr auto parameters() {
    using P = EosParameter<StiffenedGas>;
    constexpr double kNotNegative = -std::numeric_limits<double>::min();
    return std::array{P{"gamma", &StiffenedGas::gamma, "ratio of specific heats", 1},
                      P{"p_c", &StiffenedGas::p_c, "stiffening pressure", kNotNegative},
                      P{"b", &StiffenedGas::b, "covolume", kNotNegative, false},
                      P{"e_c", &StiffenedGas::e_c, "energy of formation", -kInfinity, false}};
  }

  template <class Real>
  Real energy_density(Real density, Real pressure) const {
    if (is_softened(*this, density)) pressure /= softness(*this, density);
    return (pressure + cohesion(density)) * (1 / (gamma - 1)) * (1 - b * density) + e_c * density;
  }
  template <class Real>
  Real pressure_from_energy_density(Real density, Real energy) const {
    const Real pressure =
        per_free_volume(density, (gamma - 1) * (energy - e_c * density)) - cohesion(density);
    return is_softened(*this, density) ? pressure * softness(*this, density) : pressure;
  }
  template <class Real>
  Real bulk_modulus(Real density, Real pressure) const {
    const Real stiffening = Elementary<Real>::select(density < vapor_density, 0.0, p_c);
    const Real modulus = per_free_volume(density, gamma * (pressure + stiffening));
    if (!is_softened(*this, density)) return modulus;
    return modulus + softening_of_modulus<StiffenedGas, Real>(*this, density, pressure, gamma - 1);
  }
  double max_density() const { return b > 0 ? 1 / b : kInfinity; }
  double lowest_pressure() const { return -p_c; }
  std::optional<PerfectGas> as_perfect_gas() const {
    return p_c > 0 ? std::nullopt : std::optional(PerfectGas{gamma, b, e_c});
  }

 private:
  template <class Real>
  Real cohesion(Real density) const {
    if (vapor_density == 0) return gamma * p_c;
    return Elementary<Real>::select(density < vapor_density, gamma * p_c / vapor_density * density,
                                    gamma * p_c);
  }

  // Most liquids have no covolume, and a division is the dearest operation of a flux.
  template <class Real>
  Real per_free_volume(Real density, Real value) const {
    return b == 0 ? value : value / (1 - b * density);
  }
};

}  // namespace starstate
