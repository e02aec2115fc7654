#pragma once

#include <array>

#include "starstate/eos/model.hpp"

namespace starstate {

/// Jones-Wilkins-Lee detonation products: p = omega rho e + f(rho), where f is the sum over both
/// terms of A (1 - omega / x) exp(-x), with x = R rho0 / rho.
struct Jwl {
  double omega = 0;
  double A1 = 0;
  double A2 = 0;
  double R1 = 0;
  double R2 = 0;
  double rho0 = 0;

  static constexpr std::string_view kName = "jwl";
  static constexpr auto parameters() {
    using P = EosParameter<Jwl>;
    return std::array{P{"omega", &Jwl::omega, "Gruneisen coefficient", 0},
                      P{"A1", &Jwl::A1, "pressure of the first exponential"},
                      P{"A2", &Jwl::A2, "pressure of the second exponential"},
                      P{"R1", &Jwl::R1, "decay rate of the first exponential", 0},
                      P{"R2", &Jwl::R2, "decay rate of the second exponential", 0},
                      P{"rho0", &Jwl::rho0, "density of the unreacted explosive", 0}};
  }

  template <class Real>
  Real energy_density(Real density, Real pressure) const {
    return (pressure - cold(density).pressure) * (1 / omega);
  }
  template <class Real>
  Real pressure_from_energy_density(Real density, Real energy) const {
    return omega * energy + cold(density).pressure;
  }
  template <class Real>
  Real bulk_modulus(Real density, Real pressure) const {
    return (1 + omega) * pressure + cold(density).modulus;
  }
  static double max_density() { return kInfinity; }
  static double lowest_pressure() { return 0; }

 private:
  template <class Real>
  struct Cold {
    Real pressure;  // f
    Real modulus;   // rho f' - f
  };

  template <class Real>
  Cold<Real> cold(Real density) const {
    const Real volume = rho0 / density;
    const Real x1 = R1 * volume;
    const Real x2 = R2 * volume;
    const Real first = A1 * Elementary<Real>::exp(-x1);
    const Real second = A2 * Elementary<Real>::exp(-x2);
    return {
        first * (1 - omega / (R1 * rho0) * density) + second * (1 - omega / (R2 * rho0) * density),
        first * (x1 - (1 + omega)) + second * (x2 - (1 + omega))};
  }
};

}  // namespace starstate
