// The last resort for a state outside its material's bounds. All that it adds is booked.
#pragma once

#include "flow/stage.hpp"
#include "materials/material_law.hpp"

namespace starstate {

/// One cell, for the books.
struct BookedCell {
  Index index = 0;
  int material = 0;
  double volume = 0;  ///< Times the part of a change that lasts to the end of the step.
};

/// The state that holds `conserved`, or the nearest within the bounds. Its density must be
/// positive. Past a pole the energy gives no pressure, and the state takes `pressure_past_pole`.
Primitive bounded(const MaterialLaw& law, const Conserved& conserved, double pressure_past_pole,
                  const BookedCell& cell, const Books& books);

}  // namespace starstate
