// A crowded cell lies on a ridge of the distance, which advection would wear
// down. It follows its walls instead.
#pragma once

#include <optional>
#include <span>

#include "interface/level_set/band.hpp"

namespace starstate {

/// The change of a crowded cell's distance over a step, unless none of its walls is known.
std::optional<double> change_by_walls(const LevelSet& level_set, const SurfaceCell& at,
                                      std::span<const Vec3> crossing_velocity, double dt);

}  // namespace starstate
