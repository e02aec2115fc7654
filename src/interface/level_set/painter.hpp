// Turns a deck's regions into the first state and level set.
#pragma once

#include <vector>

#include "flow/carried.hpp"
#include "interface/level_set/level_set.hpp"
#include "interface/regions.hpp"

namespace starstate {

class Painter {
 public:
  explicit Painter(const InitialState& initial) : initial_(initial) {}

  /// Collective. Gives each owned cell what lies at its centre, and each surface cell its
  /// distance. Returns the regions that no cell took.
  std::vector<int> paint(FlowState& state, CarriedFields& carried, LevelSet& level_set) const;

 private:
  double distance_in_cells(const Grid& grid, const Cell& cell, const Cell& neighbour) const;
  double surface_distance(const LevelSet& level_set, const Cell& cell) const;

  const InitialState& initial_;
};

}  // namespace starstate
