#include "flow/floors.hpp"

#include <algorithm>

#include "flow/point_flux.hpp"

namespace starstate {

Primitive bounded(const MaterialLaw& law, const Conserved& conserved, double pressure_past_pole,
                  const BookedCell& cell, const Books& books) {
  const Bounds& bounds = law.bounds;
  Primitive state = to_primitive(law, conserved);
  if (state.density >= bounds.max_density) state.pressure = pressure_past_pole;
  const double density = std::clamp(state.density, bounds.min_density, bounds.max_density);
  const bool too_low = state.pressure < bounds.pressure_floor;
  if (density == state.density && !too_low) return state;

  if (density != state.density) books.repairs.count_at(Repair::kDensityLimit, cell.index);
  if (too_low) books.repairs.count_at(Repair::kPressureFloor, cell.index);
  // Added mass brings no momentum, or a fast void would gain energy from every repair.
  if (density > state.density) state.velocity = state.density / density * state.velocity;
  state = {density, state.velocity, std::max(state.pressure, bounds.pressure_floor)};
  Conserved added = to_conserved(law, state);
  added.add(-1, conserved);
  books.ledger.floors.add(cell.material, cell.volume, added);
  return state;
}

}  // namespace starstate
