#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "materials/melting.hpp"
#include "materials/porosity.hpp"
#include "materials/primitive.hpp"
#include "materials/saturation.hpp"
#include "starstate/eos.hpp"

namespace starstate {

/// T = reference_temperature + (e - reference_energy - stiffening / rho) / cv. With a stiffened
/// gas's p_c as the stiffening, and e_c - p_c b as the reference energy, this is its own law:
/// T = (p + p_c) (1 / rho - b) / ((gamma - 1) cv). A solid or a table has a cold curve in its
/// place.
struct TemperatureLaw {
  double cv = 0;
  double reference_temperature = 0;
  double reference_energy = 0;
  double stiffening = 0;
  /// The 1 / rho at which a liquid has become vapour, and takes no more work to stretch.
  double largest_volume = std::numeric_limits<double>::max();
  std::shared_ptr<const ColdCurve> cold_curve = nullptr;

  double temperature(double specific_energy, double density) const {
    if (cold_curve) return cold_curve->temperature(specific_energy, density);
    const double cold = stiffening == 0 ? 0 : stiffening * std::min(1 / density, largest_volume);
    return reference_temperature + (specific_energy - reference_energy - cold) / cv;
  }
  /// The internal energy of a mass that fills a volume. For a number or a SIMD vector.
  template <class Real>
  Real energy(double temperature, Real mass, std::type_identity_t<Real> volume) const {
    if (cold_curve) return mass * on_cold_curve(temperature, mass / volume);
    const Real largest = mass * largest_volume;
    return mass * (reference_energy + cv * (temperature - reference_temperature)) +
           stiffening * Elementary<Real>::select(largest < volume, largest, volume);
  }

 private:
  template <class Real>
  Real on_cold_curve(double temperature, Real density) const {
    if constexpr (std::is_same_v<Real, double>) {
      return cold_curve->specific_energy(temperature, density);
    } else {
      return Real(
          [&](auto lane) { return cold_curve->specific_energy(temperature, density[lane]); });
    }
  }
};

/// The states that a material's constants describe. A run that leaves them is told so.
struct ValidRange {
  double pressure = kInfinity;
  double temperature = kInfinity;
};

struct Material {
  std::string name;
  Eos eos;
  /// Below this the material cavitates: it keeps its energy, but exerts this pressure.
  double min_pressure = -kInfinity;
  std::optional<TemperatureLaw> temperature = std::nullopt;
  /// True vacuum, which has no mass and no pressure. Its `eos` is never used.
  bool is_void = false;
  /// What a region of it has unless it says otherwise.
  std::optional<Primitive> usual_state = std::nullopt;
  std::optional<Melting> melting = std::nullopt;
  /// With this, `eos` is the elastic solid that the flow carries.
  std::shared_ptr<const Porosity> porosity = nullptr;
  ValidRange valid_to = {};
  std::optional<Saturation> saturation = std::nullopt;  ///< Of a vapour.
  bool evaporates = false;  ///< Whether it is the liquid of a kinetic change of phase.

  /// Whether it is a liquid or a solid, whose equation of state holds tension.
  bool is_condensed() const { return !is_void && lowest_pressure(eos) < 0; }
};

/// In deck order. A cell names its material by its place here, in one byte.
using Materials = std::vector<Material>;
inline constexpr int kMaxMaterials = 255;
/// The byte of a cell that holds several materials.
inline constexpr std::uint8_t kMixed = kMaxMaterials;

}  // namespace starstate
