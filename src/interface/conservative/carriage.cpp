#include "interface/conservative/carriage.hpp"

#include <algorithm>

#include "flow/limiters.hpp"

namespace starstate::conservative {

void Carriage::begin_step() {
  is_active_ = std::ranges::any_of(context_.carried, &CarriedField::in_use);
  if (!is_active_) return;
  const Grid& grid = context_.grid;
  density_ = context_.state.density;
  for (int a = 0; a < grid.dimension(); ++a) {
    if (mass_fluxes_[a].empty()) mass_fluxes_[a] = grid.make_field(0.0);
    mass_fluxes_[a].fill(0);
  }
}

void Carriage::exchange() {
  for (CarriedField& field : context_.carried) {
    if (field.in_use) context_.grid.exchange({&field.amount});
  }
}

void Carriage::advect(const ByteField& content) {
  if (!is_active_) return;
  exchange();
  for (CarriedField& field : context_.carried) {
    if (field.in_use) advect_field(content, field);
  }
}

void Carriage::advect_field(const ByteField& content, CarriedField& field) {
  const Grid& grid = context_.grid;
  const RealField& amount = before_ = field.amount;
  grid.for_each(grid.owned(), [&](const Cell& cell, Index index) {
    bool is_near = amount[index] != 0;
    for (int a = 0; a < grid.dimension(); ++a)
      is_near =
          is_near || amount[index - grid.stride(a)] != 0 || amount[index + grid.stride(a)] != 0;
    if (!is_near || content[index] != field.owner) return;
    double gain = 0;
    for (int a = 0; a < grid.dimension(); ++a) {
      const std::array gains{grid.axis(a).lower_weight[cell[a]] * passed(cell, a, 0),
                             -grid.axis(a).upper_weight[cell[a]] * passed(cell, a, 1)};
      gain += gains[0] + gains[1];
      for (const int side : {0, 1}) {
        if (field.is_energy && surroundings_.is_beyond(cell, a, side))
          context_.books.ledger.sides.energy += gains[side] * grid.volume(cell);
      }
    }
    field.amount[index] += gain;
  });
}

// Per area, upward through a cell's face. What enters from a far field or an inflow carries
// nothing.
double Carriage::passed(const Cell& cell, int axis, int side) const {
  const Grid& grid = context_.grid;
  const double mass = mass_fluxes_[axis][grid.index(shifted(cell, axis, side))];
  if (mass == 0) return 0;
  const auto per_mass = [&](Index at) { return before_[at] / density_[at]; };
  const int upwind = mass > 0 ? 0 : 1;
  if (surroundings_.is_beyond(cell, axis, side)) {
    const bool is_fresh = side == upwind && surroundings_.side(axis, side).is_open();
    return is_fresh ? 0 : mass * per_mass(grid.index(cell));
  }
  const Cell donor = shifted(cell, axis, side - 1 + upwind);
  const Index from = grid.index(donor);
  const double own = per_mass(from);
  if (surroundings_.is_beyond(donor, axis, upwind)) return mass * own;
  // The kernel's faces have one material over their whole stencil.
  const Index step = (1 - 2 * upwind) * grid.stride(axis);
  const double rise = VanLeer{}(own - per_mass(from - step), per_mass(from + step) - own, {});
  const double part = std::abs(mass) * grid.axis(axis).inverse_width[donor[axis]] / density_[from];
  return mass * (own + std::max(1 - part, 0.0) * rise);
}

}  // namespace starstate::conservative
