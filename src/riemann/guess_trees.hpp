// The paper's method 4: first guesses from the nearest problem of the previous time step.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <utility>

#include "starstate/riemann.hpp"

namespace starstate::riemann {

/// One R-tree for each ordered pair of media.
class GuessTrees {
 public:
  /// A tree keeps at most this many problems, evenly thinned if a step has more.
  static constexpr std::size_t kCapacity = 1U << 15U;

  GuessTrees();
  ~GuessTrees();

  /// The star pressure of the nearest problem, if the previous step had any for these media.
  std::optional<double> guess(const Side& left, const Side& right) const;
  void record(const Side& left, const Side& right, double star_pressure);

  /// Replaces the trees' contents by what has been recorded since the last call.
  void rebuild();

  /// How many problems the trees hold.
  std::size_t size() const;

 private:
  class Tree;
  std::map<std::pair<int, int>, std::unique_ptr<Tree>> trees_;
};

}  // namespace starstate::riemann
