// The state of the fluid. Only primitive variables are stored: the kernels rebuild the conserved
// ones in registers, which halves the memory and its traffic.
#pragma once

#include <array>

#include "grid/grid.hpp"
#include "materials/primitive.hpp"

namespace starstate {

struct FlowState {
  int dimension;
  RealField density;
  std::array<RealField, 3> velocity;  ///< Empty beyond the dimension.
  /// The equation of state's pressure, which stands for the internal energy. In a cavitated cell
  /// it lies below the material's min_pressure: see exerted_pressure().
  RealField pressure;

  explicit FlowState(const Grid& grid, int stagger = 0)
      : dimension(grid.dimension()),
        density(grid.make_field(1.0, stagger)),
        pressure(grid.make_field(1.0, stagger + 1)) {
    for (int a = 0; a < dimension; ++a) velocity[a] = grid.make_field(0.0, stagger + 2 + a);
  }

  Vec3 velocity_at(Index cell) const {
    Vec3 result;
    for (int a = 0; a < dimension; ++a) result[a] = velocity[a][cell];
    return result;
  }
  Primitive at(Index cell) const { return {density[cell], velocity_at(cell), pressure[cell]}; }
  void set(Index cell, const Primitive& state) {
    density[cell] = state.density;
    for (int a = 0; a < dimension; ++a) velocity[a][cell] = state.velocity[a];
    pressure[cell] = state.pressure;
  }

  /// Collective. Fills the ghosts that a rank owns.
  void exchange(const Grid& grid) {
    std::array<RealField*, 5> fields{&density, &pressure};
    for (int a = 0; a < dimension; ++a) fields[2 + a] = &velocity[a];
    grid.exchange(std::span(fields).first(2 + dimension));
  }
};

}  // namespace starstate
