// Adds up optical depths along tubes that pass through several ranks.
//
// Each tube has a home rank, which receives the depth of every stretch of it and returns the depth
// that lies before each. No rank waits for the light to pass through another. The homes are ranks
// that the beam crosses, so the others send and receive nothing.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "grid/sparse_exchange.hpp"
#include "sources/laser/light_paths.hpp"

namespace starstate {

/// An optical depth in fixed point, so that a sum does not depend on where the ranks cut it.
using Depth = std::int64_t;
inline constexpr double kDepthUnit = 0x1p-48;

/// Saturates, far beyond the depth at which any light is left.
inline Depth add_depths(Depth a, Depth b) { return std::min(a + b, (Depth{1} << 62) - 1); }

class DepthScan {
 public:
  struct Sums {
    Depth before = 0;
    Depth within = 0;  ///< Over all the ranks that share the stretch.
  };

  /// Collective.
  DepthScan(const LightPaths& paths, const Communicator& ranks);

  /// Collective. Takes this rank's depth in each of its stretches.
  std::span<const Sums> scan(std::span<const Depth> depths);

  /// After a scan, the whole depth of each tube that is at home here, from first_home_tube() on.
  std::span<const Depth> home_depths() const { return home_depths_; }
  std::int64_t first_home_tube() const { return first_home_tube_; }

 private:
  using Key = std::array<std::int64_t, 2>;  ///< A stretch's tube and order.

  /// Returns how many of this rank's stretches have their home on each rank.
  std::vector<int> choose_homes(const LightPaths& paths, const Communicator& ranks);
  void sum_at_home();

  std::int64_t first_home_tube_ = 0;
  std::vector<Key> guest_keys_;
  std::vector<int> guests_in_order_;
  std::vector<Sums> own_sums_;
  std::vector<Sums> guest_sums_;
  std::vector<Depth> home_depths_;
  std::optional<SparseExchange> homes_;
};

}  // namespace starstate
