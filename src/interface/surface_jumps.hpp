// Surface tension as the faces feel it: a jump in the pressure, which a face bears without moving.
//
// A face is solved as if the side of lower pressure had the jump added to its own. That keeps both
// sides within their equations of state. The cell on that side then feels the face's pressure less
// what was added. So a drop whose pressure is higher by the jump stays exactly at rest, after
// Francois et al. (J. Comput. Phys. 213, 2006).
#pragma once

#include <array>

#include "flow/simd.hpp"
#include "grid/grid.hpp"

namespace starstate {

class SurfaceJumps {
 public:
  explicit SurfaceJumps(const Grid& grid) {
    for (int a = 0; a < grid.dimension(); ++a) {
      across[a] = grid.make_field(0.0);
      strides_[a] = grid.stride(a);
    }
  }

  /// By how much the neighbours below (0) or above (1) the cells from `first` on exceed their
  /// pressure, at rest.
  Pack rise(int axis, int side, Index first) const {
    return (2 * side - 1) * load(&across[axis][first + side * strides_[axis]]);
  }
  /// What is added to the cells' pressure at that face.
  Pack added(int axis, int side, Index first) const { return larger(rise(axis, side, first), 0.0); }

  /// Of the lower faces: the pressure above less that below. Valid on all the faces of the owned
  /// cells and two layers of ghosts.
  std::array<RealField, 3> across;

 private:
  std::array<Index, 3> strides_{};
};

}  // namespace starstate
