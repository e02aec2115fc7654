// The ranks' shares follow the work. A run goes to new shares as it would through a checkpoint,
// but in memory, so its fields stay the same to the bit.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "grid/blocks.hpp"
#include "run/meshes/leg.hpp"

namespace starstate {

/// Counts the work that uneven shares have lost since a leg began. Moving when that equals the cost
/// of a move wastes at most twice what the best choice would have.
class ShareWatch {
 public:
  /// Of a leg that outlives it, and whose making began and ended at these seconds of the run.
  ShareWatch(const Leg& leg, double begun, double ready);

  /// Collective, before each step. Where the work lies, if the shares should now move.
  std::optional<Workload> review(double seconds);

 private:
  const Leg& leg_;
  double not_before_;
  int steps_ = 0;
  double lost_ = 0;
};

/// Collective. It holds a copy, so the earlier leg may go before the next is made.
class Resharing {
 public:
  explicit Resharing(Leg& leg);

  /// To a leg on the same mesh.
  void give_to(Leg& next) const;

 private:
  Blocks fields_;
  std::map<std::string, double> numbers_;
  std::map<std::string, std::vector<double>> tables_;
};

}  // namespace starstate
