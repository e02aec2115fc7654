#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "starstate/eos.hpp"

namespace starstate {

/// T = reference_temperature + (e - reference_energy) / cv.
struct TemperatureLaw {
  double cv = 0;
  double reference_temperature = 0;
  double reference_energy = 0;

  double temperature(double specific_energy) const {
    return reference_temperature + (specific_energy - reference_energy) / cv;
  }
  double specific_energy(double temperature) const {
    return reference_energy + cv * (temperature - reference_temperature);
  }
};

struct Material {
  std::string name;
  Eos eos;
  /// Below this the material cavitates: it keeps its energy, but exerts this pressure.
  double min_pressure = -kInfinity;
  std::optional<TemperatureLaw> temperature = std::nullopt;
  /// True vacuum, which has no mass and no pressure. Its `eos` is never used.
  bool is_void = false;
};

/// In deck order. A cell names its material by its place here, in one byte.
using Materials = std::vector<Material>;
inline constexpr int kMaxMaterials = 255;
/// The byte of a cell that holds several materials.
inline constexpr std::uint8_t kMixed = kMaxMaterials;

}  // namespace starstate
