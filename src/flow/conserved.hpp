// The conserved variables of one cell or face, and the names of a cell's faces.
#pragma once

#include <array>

#include "geometry/vector.hpp"

namespace starstate {

/// Mass, momentum along x, y and z, and energy; or the primitive variables in the same order.
inline constexpr int kVariables = 5;
inline constexpr int kEnergy = 4;

struct Conserved : std::array<double, kVariables> {
  Vec3 momentum() const { return {(*this)[1], (*this)[2], (*this)[3]}; }

  void add(double weight, const Conserved& term) {
    for (int v = 0; v < kVariables; ++v) (*this)[v] += weight * term[v];
  }
};

inline Conserved conserved_of(double mass, const Vec3& momentum, double energy) {
  return {{mass, momentum[0], momentum[1], momentum[2], energy}};
}

/// One bit for each face of a cell. `side` is 0 for the lower face and 1 for the upper.
constexpr unsigned face_bit(int axis, int side) {
  return 1U << static_cast<unsigned>(2 * axis + side);
}

}  // namespace starstate
