#include "sources/mixed_conduction.hpp"

#include <algorithm>
#include <cmath>

namespace starstate {
namespace {

// Calls visit(piece, its heat capacity, its temperature).
template <class Visit>
void for_each_conductor(const MixedConduction& cell, Visit&& visit) {
  for (Piece& piece : cell.fluid.mixed->pieces(cell.record)) {
    const std::optional<TemperatureLaw>& law = cell.fluid.materials[piece.material].temperature;
    if (law && cell.transport[piece.material].conductivity > 0)
      visit(piece, piece.mass * law->cv,
            law->temperature(piece.energy / piece.mass, piece.density()));
  }
}

}  // namespace

double MixedConduction::temperature() const {
  double whole = 0;
  double weighted = 0;
  for_each_conductor(*this, [&](const Piece& /*piece*/, double capacity, double own) {
    whole += capacity;
    weighted += capacity * own;
  });
  return whole > 0 ? weighted / whole : 0;
}

void MixedConduction::warm(double heat) const {
  double whole = 0;
  for_each_conductor(
      *this, [&](const Piece& /*piece*/, double capacity, double /*own*/) { whole += capacity; });
  for_each_conductor(*this, [&](Piece& piece, double capacity, double /*own*/) {
    piece.energy += heat * capacity / whole;
  });
}

// Each piece goes a part of the way to a common temperature, which is the one that keeps their
// energy. No step is too long for that.
void MixedConduction::relax(double dt) const {
  const Cell cell = fluid.grid.cell_at(record.cell);
  double width = kInfinity;
  for (int a = 0; a < fluid.grid.dimension(); ++a)
    width = std::min(width, fluid.grid.axis(a).width[cell[a]]);
  const auto reached = [&](const Piece& piece, double capacity) {
    const double rate =
        2 * transport[piece.material].conductivity / (capacity * piece.volume * width * width);
    return -capacity * std::expm1(-dt * rate);
  };
  double whole = 0;
  double weighted = 0;
  for_each_conductor(*this, [&](const Piece& piece, double capacity, double own) {
    whole += reached(piece, capacity);
    weighted += reached(piece, capacity) * own;
  });
  for_each_conductor(*this, [&](Piece& piece, double capacity, double own) {
    if (whole > 0) piece.energy += reached(piece, capacity) * (weighted / whole - own);
  });
}

}  // namespace starstate
