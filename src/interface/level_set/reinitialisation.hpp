// Keeps the level set a distance, without moving its zero contour.
#pragma once

#include <vector>

#include "interface/level_set/band.hpp"

namespace starstate {

class Reinitialisation {
 public:
  /// Collective. One Jacobi pass, which keeps up with an interface that moves less than a cell in
  /// a step. A value within a small tolerance of the distance is left alone: advection is the more
  /// accurate of the two, and where it does well the interface is never touched.
  void relax(Band& band, LevelSet& level_set);

  /// Collective. Builds the outer layers from the surface cells, which stay as they are.
  void build_from_surface(Band& band, LevelSet& level_set);

 private:
  template <class NewDistance>
  void pass(Band& band, LevelSet& level_set, NewDistance new_distance);

  std::vector<double> next_;
};

}  // namespace starstate
