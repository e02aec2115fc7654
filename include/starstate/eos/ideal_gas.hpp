#pragma once

#include <array>

#include "starstate/eos/model.hpp"

namespace starstate {

/// p = (gamma - 1) rho e.
struct IdealGas {
  double gamma = 1.4;

  static constexpr std::string_view kName = "ideal_gas";
  static constexpr auto parameters() {
    return std::array{
        EosParameter<IdealGas>{"gamma", &IdealGas::gamma, "ratio of specific heats", 1}};
  }

  template <class Real>
  Real energy_density(Real /*density*/, Real pressure) const {
    return pressure * (1 / (gamma - 1));
  }
  template <class Real>
  Real pressure_from_energy_density(Real /*density*/, Real energy) const {
    return (gamma - 1) * energy;
  }
  template <class Real>
  Real bulk_modulus(Real /*density*/, Real pressure) const {
    return gamma * pressure;
  }
  static double max_density() { return kInfinity; }
  static double lowest_pressure() { return 0; }
  std::optional<PerfectGas> as_perfect_gas() const { return PerfectGas{gamma}; }
};

}  // namespace starstate
