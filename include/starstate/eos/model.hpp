// What every built-in equation of state provides.
#pragma once

#include <cmath>
#include <concepts>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

namespace starstate {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// One constant of a model, as a deck names it. Its value must exceed `above`.
template <class Model>
struct EosParameter {
  std::string_view key;
  double Model::*member;
  std::string_view meaning;
  double above = -kInfinity;
  bool required = true;
};

/// Elementary functions of a `Real`. The flow solver specialises this for its SIMD type.
template <class Real>
struct Elementary {
  static Real exp(Real x) { return std::exp(x); }
  static Real log(Real x) { return std::log(x); }
  static bool any(bool condition) { return condition; }
  static Real larger(Real a, Real b) { return a > b ? a : b; }
  static Real select(bool condition, Real yes, Real no) { return condition ? yes : no; }
};

/// The three state functions are templates, so that one formula serves a number and a SIMD vector.
/// They work with energy per volume and with rho c^2, which spares the kernels a division each.
template <class Model>
concept EosModel = requires(const Model& eos, double density, double pressure, double energy) {
  { Model::kName } -> std::convertible_to<std::string_view>;
  Model::parameters();
  /// Internal energy per volume, rho e.
  { eos.energy_density(density, pressure) } -> std::same_as<double>;
  /// The inverse of energy_density.
  { eos.pressure_from_energy_density(density, energy) } -> std::same_as<double>;
  /// rho c^2.
  { eos.bulk_modulus(density, pressure) } -> std::same_as<double>;
  /// Densities lie strictly below this.
  { eos.max_density() } -> std::same_as<double>;
  /// Pressures lie strictly above this, at any density.
  { eos.lowest_pressure() } -> std::same_as<double>;
};

template <class Real>
struct Response {
  Real energy_density;
  Real bulk_modulus;
};

/// Both at once. A model for which that is cheaper has a member `response`.
template <class Model, class Real>
Response<Real> response_of(const Model& eos, Real density, Real pressure) {
  if constexpr (requires { eos.response(density, pressure); }) {
    return eos.response(density, pressure);
  } else {
    return {eos.energy_density(density, pressure), eos.bulk_modulus(density, pressure)};
  }
}

/// A solid's formula is written about its density at zero pressure. One that has no lowest pressure
/// should say which that is: it sets where the material breaks, and where it is vapour.
template <class Model>
concept HasRestDensity = requires(const Model& eos) {
  { eos.rest_density() } -> std::same_as<double>;
};

/// A model that knows how much tension the material holds, at most.
template <class Model>
concept HasGreatestTension = requires(const Model& eos) {
  { eos.greatest_tension() } -> std::same_as<double>;
};

/// A liquid that, when it is hot, is still whole far beyond the greatest tension of its cold curve.
template <class Model>
concept Swells = Model::kSwells;

/// Of shock speed against particle speed. Without it, that of a strong shock in a gas is taken.
template <class Model>
concept HasShockSlope = requires(const Model& eos) {
  { eos.shock_slope() } -> std::same_as<double>;
};

/// E = p (V - b m) / (gamma - 1) + formation_energy m.
struct PerfectGas {
  double gamma = 0;
  double covolume = 0;
  double formation_energy = 0;
};

/// A model that says so, for the constants that make it one, has its isentropes in closed form.
template <class Model>
concept MayBePerfectGas = requires(const Model& eos) {
  { eos.as_perfect_gas() } -> std::same_as<std::optional<PerfectGas>>;
};

/// The sound speed of a condensed material's formula grows without bound as the material thins.
/// Below `vapor_density` such a model keeps the Gruneisen coefficient that it has there, and is an
/// ideal gas with a heat of vaporisation. That coefficient is several times a real vapour's, so it
/// may lose the part `vapor_softening` of itself, in proportion as the density falls to zero. The
/// flow solver sets both; riemann::Solver ignores them.
template <class Model>
concept HasVaporBranch = requires(Model eos) {
  eos.vapor_density = 0.0;
};

template <class Model>
concept HasVaporSoftening = requires(Model eos) {
  eos.vapor_softening = 0.0;
};

/// The factor by which a vapour's pressure is softened: 1 from `vapor_density` up.
template <class Model, class Real>
Real softness(const Model& eos, Real density) {
  const Real thinning = Elementary<Real>::larger(1 - density * (1 / eos.vapor_density), 0.0);
  return 1 - eos.vapor_softening * thinning;
}

/// Whether any of the densities needs that factor, which costs a division.
template <class Model, class Real>
bool is_softened(const Model& eos, Real density) {
  return eos.vapor_softening > 0 && Elementary<Real>::any(density < eos.vapor_density);
}

/// What softening adds to rho c^2, for a vapour whose Gruneisen coefficient would be `gruneisen`.
template <class Model, class Real>
Real softening_of_modulus(const Model& eos, Real density, Real pressure, Real gruneisen) {
  const Real factor = softness(eos, density);
  const Real change = 1 - (1 - eos.vapor_softening) / factor - gruneisen * (1 - factor);
  return Elementary<Real>::select(density < eos.vapor_density, change * pressure, 0.0);
}

}  // namespace starstate
