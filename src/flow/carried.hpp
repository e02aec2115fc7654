// Quantities that travel with the mass of one material, such as stored latent heat. To add one,
// put it on the list before the first step: the interface method moves it, and the checkpoints and
// the totals take it from here.
#pragma once

#include <deque>
#include <optional>
#include <string>

#include "grid/grid.hpp"

namespace starstate {

struct CarriedField {
  std::string name;  ///< Part of the checkpoint format.
  int owner = 0;     ///< The material that carries it.
  /// Whether it counts in its owner's energy.
  bool is_energy = false;
  RealField amount = {};  ///< Per volume of the whole cell.
  /// False while it is zero on every rank, so that it costs nothing. Its source keeps this true.
  bool in_use = true;
  /// The level set loses the amount of a fragment that vanishes. This rank's, since the last step.
  double vanished = 0;
};

/// A deque, so that a source may keep a reference to its field.
using CarriedFields = std::deque<CarriedField>;

/// The integral over this rank's cells. `held` has the part of each that the fluid fills, if there
/// are bodies.
inline double total_of(const Grid& grid, const CarriedField& field, const RealField* held) {
  double sum = 0;
  grid.for_each(grid.owned(), [&](const Cell& cell, Index index) {
    if (field.amount[index] != 0)
      sum += field.amount[index] * grid.volume(cell) * (held != nullptr ? (*held)[index] : 1);
  });
  return sum;
}

}  // namespace starstate
