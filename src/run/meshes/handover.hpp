// From one mesh of a run to the next. Each cell takes the parts of the earlier cells that lie in
// it, with limited slopes and the planes of their interfaces, so mass, momentum and energy are
// kept. A carried field goes with its owner's mass.
#pragma once

#include <map>
#include <string>

#include "output/snapshot_window.hpp"
#include "run/meshes/leg.hpp"

namespace starstate {

/// Collective. It holds a copy, so the earlier leg may go before the next is made.
class Handover {
 public:
  explicit Handover(Leg& leg);

  /// What lies beyond the earlier mesh stays as it was painted.
  void give_to(Leg& next) const;

 private:
  HeldSnapshot flow_;
  Blocks persistent_;
  std::map<std::string, double> numbers_;
  Vec3 center_;
};

}  // namespace starstate
