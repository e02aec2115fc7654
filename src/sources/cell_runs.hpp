// Loops over cells that choose the equation of state outside the innermost one.
#pragma once

#include <cstdint>
#include <variant>

#include "sources/source.hpp"

namespace starstate {

/// Consecutive cells of one row.
struct CellRun {
  Index begin = 0;
  Index end = 0;
};

/// Calls visit(first cell, run) for each row of the box, in storage order.
template <class Visit>
void for_each_row(const Grid& grid, Box box, Visit&& visit) {
  const Index length = box.end[0] - box.begin[0];
  box.end[0] = box.begin[0] + 1;
  grid.for_each(box, [&](const Cell& cell, Index at) { visit(cell, CellRun{at, at + length}); });
}

/// The end of the cells that share the material of the run's first.
inline Index end_of_material(const ByteField& material, const CellRun& run) {
  constexpr int kBlock = 32;  // Compared at once, as one SIMD vector.
  const std::uint8_t* cells = material.data();
  const std::uint8_t first = cells[run.begin];
  Index end = run.begin;
  for (; end + kBlock <= run.end; end += kBlock) {
    std::uint8_t difference = 0;
    for (int n = 0; n < kBlock; ++n) difference |= cells[end + n] ^ first;
    if (difference != 0) break;
  }
  while (end < run.end && cells[end] == first) ++end;
  return end;
}

/// Cuts the run where the material changes, and calls visit(eos, material, part) for each part.
/// Passes over mixed cells.
template <class Visit>
void for_each_material(const Fluid& fluid, CellRun run, Visit&& visit) {
  while (run.begin < run.end) {
    const int material = fluid.content[run.begin];
    const CellRun part{run.begin, end_of_material(fluid.content, run)};
    run.begin = part.end;
    if (material == kMixed) continue;
    // A copy of the model cannot alias the fields, which lets the loops vectorise.
    std::visit([&](const auto eos) { visit(eos, material, part); }, fluid.materials[material].eos);
  }
}

/// The pressure after a gain of internal energy per volume. No gain changes no bit.
template <class Model>
double heated_pressure(const Model& eos, double density, double pressure, double gain) {
  const double energy = eos.energy_density(density, pressure) + gain;
  const double heated = eos.pressure_from_energy_density(density, energy);
  return gain == 0 ? pressure : heated;
}

inline void heat_pure_cell(const Fluid& fluid, Index cell, double gain) {
  double& pressure = fluid.state.pressure[cell];
  const auto heated = [&](const auto& eos) {
    return heated_pressure(eos, fluid.state.density[cell], pressure, gain);
  };
  pressure = std::visit(heated, fluid.materials[fluid.content[cell]].eos);
}

}  // namespace starstate
