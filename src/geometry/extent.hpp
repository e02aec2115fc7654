// A box along the axes. It has no width along those that the mesh does not use.
#pragma once

#include "geometry/vector.hpp"

namespace starstate {

struct Extent {
  Vec3 lower;
  Vec3 upper;

  Vec3 center() const { return 0.5 * (lower + upper); }
  Vec3 widths() const { return upper - lower; }
};

}  // namespace starstate
