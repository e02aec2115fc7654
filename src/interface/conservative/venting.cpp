#include "interface/conservative/venting.hpp"

#include <algorithm>
#include <cmath>

namespace starstate::conservative {

void Venting::clear() {
  faces_.resize(1);
  for (int a = 0; a < context_.grid.dimension(); ++a) numbers_[a].assign(zone_.size(), 0);
}

// Of the gases that both cells hold, the one that they hold most of.
int Venting::shared_gas(Index below, Index above) const {
  const Index mixed = mixtures_.content()[above] == kMixed ? above : below;
  int found = kNone;
  double most = 0;
  for (const Piece& piece : mixtures_.store().pieces(mixtures_.record_at(mixed))) {
    if (constituents_[piece.material].is_condensed() || piece.mass == 0) continue;
    const double shared =
        std::min(piece.volume, mixtures_.fraction(piece.material, below + above - mixed));
    if (shared > most) found = piece.material;
    most = std::max(most, shared);
  }
  return found;
}

// The gas lies on the side of the cell where there is more of it. By this estimate a sheet that is
// one cell thick, or thicker, is tight.
double Venting::open_part(int gas, const Cell& cell, int axis, int toward) const {
  const Grid& grid = context_.grid;
  const auto fraction = [&](const Cell& place) {
    const bool exists = grid.in_domain(place) && !zone_.is_buried(grid.index(place));
    return mixtures_.fraction(gas, grid.index(exists ? place : cell));
  };
  if (mixtures_.content()[grid.index(cell)] != kMixed) return 1;
  const double rise =
      fraction(shifted(cell, axis, toward)) - fraction(shifted(cell, axis, -toward));
  return std::clamp(fraction(cell) + rise, 0.0, 1.0);
}

Venting::GasSide Venting::gas_side(int gas, Index cell) const {
  if (mixtures_.content()[cell] == kMixed) {
    const Piece piece = mixtures_.piece_at(gas, cell);
    return {std::sqrt(piece.density() * constituents_[gas].thermo(piece).modulus),
            mixtures_.record_at(cell).acoustics.relaxed_modulus};
  }
  const Primitive state{context_.state.density[cell], {}, context_.state.pressure[cell]};
  const double modulus = constituents_[gas].law().bulk_modulus(state);
  return {std::sqrt(state.density * modulus), modulus};
}

void Venting::open(const ZoneCell& above, int axis, const Load& load, double time) {
  const Grid& grid = context_.grid;
  const Cell below = shifted(above.place, axis, -1);
  const std::array cells{grid.index(below), above.index};
  if (zone_.is_walled(cells[0]) || zone_.is_walled(cells[1])) return;
  const int gas = shared_gas(cells[0], cells[1]);
  if (gas == kNone) return;
  const double open =
      std::min(open_part(gas, below, axis, 1), open_part(gas, above.place, axis, -1));
  if (open == 0) return;
  const GasSide lower = gas_side(gas, cells[0]);
  const GasSide upper = gas_side(gas, cells[1]);
  const double mobility = 1 / (lower.impedance + upper.impedance) - 1 / load.impedance;
  if (mobility <= 0) return;
  // With a vent on every face, no more crosses than would even the pressures.
  const double evening = 2 * grid.dimension() *
                         (lower.stiffness * grid.axis(axis).upper_weight[below[axis]] +
                          upper.stiffness * grid.axis(axis).lower_weight[above.place[axis]]);
  int& number = numbers_[axis][above.slot.block];
  if (number == 0) {
    number = static_cast<int>(faces_.size());
    faces_.emplace_back();
  }
  faces_[number].volume[above.slot.lane] =
      load.drop * std::min(open * time * mobility, 1 / evening);
  faces_[number].material[above.slot.lane] = gas;
}

Vents Venting::out_of(const Block& block, int axis, int side) const {
  const int own = numbers_[axis][block.number];
  const int next = side == 0 ? 0 : numbers_[axis][block.beside[axis][1]];
  if (own == 0 && next == 0) return {};
  const auto of = [&](Lanes Faces::*quantity) {
    const Pack lower = *(faces_[own].*quantity);
    return side == 0 ? lower : across(axis, 1, lower, *(faces_[next].*quantity));
  };
  const Pack volume = (2 * side - 1) * of(&Faces::volume) * zone_.weights(block, axis, side);
  return {lanes_of(volume > 0), volume, of(&Faces::material)};
}

}  // namespace starstate::conservative
