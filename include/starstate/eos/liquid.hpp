#pragma once

#include <array>

#include "starstate/eos/model.hpp"

namespace starstate {

/// Mie-Gruneisen with a constant coefficient, about the isentrope P, E of a liquid at rest:
///
///     p = P + gamma0 rho (e - E),    P = rho^2 dE/drho = rho0 c0^2 (1 + mu)^2 mu F(mu),
///
/// for mu = rho / rho0 - 1. F is 1 + a1 mu + a2 mu^2 in compression, which sets the Hugoniot, and
/// 1 + b1 mu + b2 mu^2 in expansion, which sets how far the liquid swells as it is heated. It has
/// no pole, and needs no division by the density.
struct Liquid {
  double rho0 = 0;
  double c0 = 0;
  double gamma0 = 0;
  double a1 = 0;
  double a2 = 0;
  double b1 = 0;
  double b2 = 0;
  double vapor_density = 0;  ///< See HasVaporBranch.

  static constexpr std::string_view kName = "liquid";
  static constexpr bool kSwells = true;
  static constexpr auto parameters() {
    using P = EosParameter<Liquid>;
    constexpr double kNotNegative = -std::numeric_limits<double>::min();
    return std::array{P{"rho0", &Liquid::rho0, "density at zero pressure", 0},
                      P{"c0", &Liquid::c0, "sound speed there", 0},
                      P{"gamma0", &Liquid::gamma0, "Gruneisen coefficient", 0},
                      P{"a1", &Liquid::a1, "of mu in compression", kNotNegative},
                      P{"a2", &Liquid::a2, "of mu^2 in compression", kNotNegative},
                      P{"b1", &Liquid::b1, "of mu in expansion"},
                      P{"b2", &Liquid::b2, "of mu^2 in expansion"}};
  }

  template <class Real>
  Real energy_density(Real density, Real pressure) const {
    return (pressure - pressure_at_no_energy(density)) * (1 / gamma0);
  }
  template <class Real>
  Real pressure_from_energy_density(Real density, Real energy) const {
    return pressure_at_no_energy(density) + gamma0 * energy;
  }
  template <class Real>
  Real bulk_modulus(Real density, Real pressure) const {
    const auto [x, mu, first, second] = strain(density);
    const Real slope = 1 + mu * (2 * first + 3 * second * mu);
    const Real cold = x * slope + (1 - gamma0) * mu * (1 + mu * (first + second * mu));
    return Elementary<Real>::select(density < vapor_density, 0.0, rho0 * c0 * c0 * x * x * cold) +
           (1 + gamma0) * pressure;
  }
  static double max_density() { return kInfinity; }
  static double lowest_pressure() { return -kInfinity; }
  double rest_density() const { return rho0; }
  double shock_slope() const { return 0.5 * (3 + a1); }

 private:
  template <class Real>
  struct Strain {
    Real x;  // rho / rho0, for no less than vapor_density.
    Real mu;
    Real first;  // The coefficients of F.
    Real second;
  };

  template <class Real>
  Strain<Real> strain(Real density) const {
    using Math = Elementary<Real>;
    const Real x = Math::larger(density, vapor_density) * (1 / rho0);
    return {x, x - 1, Math::select(x < 1, b1, a1), Math::select(x < 1, b2, a2)};
  }

  // P - gamma0 rho E.
  template <class Real>
  Real pressure_at_no_energy(Real density) const {
    const auto [x, mu, first, second] = strain(density);
    const Real push = x * (1 + mu * (first + second * mu));
    const Real work = mu * (0.5 + mu * (first * (1.0 / 3) + second * 0.25 * mu));
    return c0 * c0 * density * mu * (push - gamma0 * work);
  }
};

}  // namespace starstate
