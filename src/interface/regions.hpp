// The initial state, as a deck describes it.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <vector>

#include "flow/state.hpp"
#include "geometry/shapes.hpp"

namespace starstate {

struct Region {
  int material = 0;
  std::optional<Shape> shape;  ///< The first region has none: it is the background.
  Primitive state;
  /// If set, `state.pressure` holds at this point and varies as rho g around it.
  std::optional<Vec3> hydrostatic;
};

/// The number of the last region that holds the point.
inline int region_at(const std::vector<Region>& regions, const Vec3& point) {
  int region = static_cast<int>(regions.size()) - 1;
  while (region > 0 && signed_distance(*regions[region].shape, point) > 0) --region;
  return region;
}

struct InitialOptions {
  std::vector<Region> regions;  ///< Painted in order.
  /// If not empty, this snapshot replaces the first region wherever its mesh reaches.
  std::filesystem::path snapshot;
  Vec3 snapshot_offset;  ///< Added to the snapshot's coordinates.
  /// False if the first region names only the snapshot, which must then cover the whole mesh.
  bool has_background_state = true;
};

/// What an earlier run had at a point.
struct SeedSample {
  int material = 0;
  Primitive state;
  /// To the nearest interface, in the deck's units; any large value where there is none nearby.
  double distance = 0;
};

/// Gives nothing outside the earlier run's mesh. Asked only within a rank's block and its ghosts.
using Seed = std::function<std::optional<SeedSample>(const Vec3&)>;

}  // namespace starstate
