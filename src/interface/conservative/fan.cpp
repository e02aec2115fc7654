#include "interface/conservative/fan.hpp"

#include <algorithm>
#include <cmath>

#include "interface/conservative/thresholds.hpp"

namespace starstate::conservative {

Fan fan_in(const Constituent& gas, const Piece& piece, const FanNeighbours& near) {
  const double density = piece.density();
  if (gas.is_condensed() || near.density_behind <= density || near.density_ahead >= density)
    return {};
  const auto [pressure, modulus] = gas.thermo(piece);
  const double energy = piece.energy / piece.volume;
  const double enthalpy = energy + pressure;
  if (pressure <= 0 || modulus < pressure || enthalpy <= 0) return {};

  const double strain =
      std::min(near.density_behind / density - 1, (near.energy_behind - energy) / enthalpy);
  const double length = 2 * piece.volume / (1 + piece.volume);  // Over the distance of the centres.
  const double seen = std::max(strain, 0.0) * length * modulus / pressure;
  const double contrast = (density - near.density_ahead) / (density + near.density_ahead);
  const double fall = contrast * std::min({seen * seen, seen, kSteepestFan});  // Over the pressure.
  const double expansion = fall * pressure / modulus;
  return {-expansion * density, -expansion * enthalpy,
          std::log((2 + fall) / (2 - fall)) * pressure / std::sqrt(density * modulus)};
}

}  // namespace starstate::conservative
