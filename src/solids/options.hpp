// The strength and the failure of a deck's materials.
#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "solids/elastic_plastic.hpp"
#include "solids/johnson_cook.hpp"
#include "solids/johnson_cook_damage.hpp"

namespace starstate {

/// A new model is its file, and its name here.
using StrengthModel = std::variant<ElasticPlastic, JohnsonCook>;

struct Strength {
  StrengthModel model;
  double shear_modulus = 0;
  double melt_temperature = kInfinity;
  double room_temperature = 0;
  double reference_rate = 1;
};

struct SolidOptions {
  int material = 0;
  int void_material = 0;  ///< What fills its cracks.
  std::optional<Strength> strength = {};
  std::optional<JohnsonCookDamage> damage = {};  ///< Only with strength.
  double spall_stress = kInfinity;

  bool can_break() const { return damage || spall_stress < kInfinity; }
};

using SolidList = std::vector<SolidOptions>;

}  // namespace starstate
