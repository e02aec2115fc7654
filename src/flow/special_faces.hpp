// Fluxes that the vectorised kernel cannot compute, and how they take the place of its own.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "flow/point_flux.hpp"

namespace starstate {

/// A face whose stencil holds more than one material. Its two cells may see different fluxes.
struct SpecialFace {
  Index upper_cell = 0;
  Conserved for_lower{};
  Conserved for_upper{};
};

/// By axis, in order of upper_cell. Must include every such face of an owned cell.
using SpecialFaces = std::array<std::vector<SpecialFace>, 3>;

/// A place in one axis's special faces, which follows a sweep from row to row.
class SpecialFaceCursor {
 public:
  /// Moves to the row of faces whose first lies below the cell `origin`. It is seldom far.
  void seek(std::span<const SpecialFace> faces, Index origin) {
    faces_ = faces;
    origin_ = origin;
    const bool in_place = next_ <= faces.size() &&
                          (next_ == 0 || faces[next_ - 1].upper_cell < origin) &&
                          (next_ == faces.size() || faces[next_].upper_cell >= origin);
    if (!in_place)
      next_ = std::ranges::lower_bound(faces, origin, {}, &SpecialFace::upper_cell) - faces.begin();
  }

  /// Writes the row's special faces, up to place `end`, over the kernel's fluxes.
  void patch(const FluxRow& flux, Conserved SpecialFace::*seen, int end) {
    for (; next_ < faces_.size() && faces_[next_].upper_cell < origin_ + end; ++next_) {
      const SpecialFace& face = faces_[next_];
      for (int v = 0; v < kVariables; ++v) flux[v][face.upper_cell - origin_] = (face.*seen)[v];
    }
  }

 private:
  std::span<const SpecialFace> faces_;
  std::size_t next_ = 0;
  Index origin_ = 0;
};

}  // namespace starstate
