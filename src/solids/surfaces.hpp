// The cells through which a solid's surface or a crack runs, with normal n. The solid there bears
// the pressure p of the void or the fluid, and no shear:
//
//     stress . n = -p n,        so the solid's own pressure is p + n . S n.
//
// The flow is told that difference. Without it a solid that is stretched along its surface would
// have nothing to hold it together, and would crumble from the outside in.
#pragma once

#include <span>
#include <vector>

#include "solids/matter.hpp"
#include "solids/thresholds.hpp"

namespace starstate::solids {

class Surfaces {
 public:
  /// The arguments must outlive it.
  Surfaces(const Fluid& fluid, CellStress& cells);

  /// Gives the owned cells their normals and tensions. The ghosts of the solids' fraction must be
  /// valid.
  void find(std::span<Matter* const> solids);

  /// Then their pressures, from the solids' stress.
  void load(std::span<Matter* const> solids);

 private:
  Vec3 normal_at(const Cell& cell) const;
  bool is_in_crack(Index cell, const Vec3& normal) const;
  double tension_at(Index cell, std::span<Matter* const> solids) const;

  const Fluid& fluid_;
  CellStress& cells_;
  std::vector<Index> found_;
};

/// Cells of a surface that hold no tension: they are unstressed, and pull no neighbour.
inline PackMask is_loose(const CellStress& cells, Index at) {
  const Pack fraction = load(&cells.fraction[at]);
  return fraction > 0 && fraction <= 1 - kLeastGap && load(&cells.surfaces.tension[at]) == 0;
}

/// Takes from a tensor its shear on the plane with that unit normal. A zero normal takes nothing.
template <class Real, int D>
void remove_shear(Deviator<Real, D>& tensor, const std::array<Real, D>& normal) {
  std::array<Real, D> shear{};
  Real along = 0;
  for (int a = 0; a < D; ++a) {
    for (int b = 0; b < D; ++b) shear[a] += tensor.at(a, b) * normal[b];
    along += shear[a] * normal[a];
  }
  for (int a = 0; a < D; ++a) shear[a] -= along * normal[a];
  for (int n = 0; n < components_in(D); ++n) {
    const auto [a, b] = kComponents[n];
    tensor[n] -= shear[a] * normal[b] + normal[a] * shear[b];
  }
}

}  // namespace starstate::solids
