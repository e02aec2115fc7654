// The part of a cell that one material fills. Every amount is per volume of the mesh's cell.
#pragma once

namespace starstate {

struct Piece {
  int material = 0;
  double volume = 0;
  double mass = 0;    ///< Zero for a void.
  double energy = 0;  ///< Internal.

  double density() const { return mass / volume; }
};

/// How a cell's content as a whole answers a wave.
struct Acoustics {
  double modulus = 0;       ///< rho c^2, with the pieces frozen.
  double shock_slope = 0;   ///< Of shock speed against particle speed.
  double min_pressure = 0;  ///< The least that it can exert.
  int heaviest = 0;         ///< The material with the most mass.
  bool has_void = false;
  bool shields_gas = false;  ///< Whether it holds a gas within a heavier liquid or solid.
  /// rho c^2 with the pieces at one pressure, which is how a change of volume moves that pressure.
  double relaxed_modulus = 0;
};

}  // namespace starstate
