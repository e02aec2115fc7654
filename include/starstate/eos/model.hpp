// What every built-in equation of state provides.
#pragma once

#include <cmath>
#include <concepts>
#include <limits>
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

/// The sound speed of a condensed material's formula grows without bound as the material thins.
/// Below `vapor_density` such a model keeps the Gruneisen coefficient that it has there, and is an
/// ideal gas with a heat of vaporisation. The flow solver sets it; riemann::Solver ignores it.
template <class Model>
concept HasVaporBranch = requires(Model eos) {
  eos.vapor_density = 0.0;
};

}  // namespace starstate
