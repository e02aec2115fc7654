#include "interface/crowded_motion.hpp"

#include <algorithm>

namespace starstate {
namespace {

// An interface that crosses one face of the cell. Lengths are in cells.
struct Approach {
  int axis = 0;
  int outward = 0;
  int material = 0;  // Behind it.
  Vec3 shift;        // Over the step.
  std::optional<Wall> wall;
};

struct NearestWall {
  Wall wall{{}, kInfinity};
  int material = 0;
  double distance_after = kInfinity;  // To whichever wall is nearest once the step ends.
};

NearestWall nearest_of(std::span<const Approach> approaches) {
  NearestWall nearest;
  for (const Approach& one : approaches) {
    if (!one.wall) continue;
    const double after =
        std::min(nearest.distance_after, one.wall->distance + dot(one.wall->normal, one.shift));
    if (one.wall->distance < nearest.wall.distance) nearest = {*one.wall, one.material};
    nearest.distance_after = after;
  }
  return nearest;
}

// How much of the way from the last cell to this one a contact line covers, as it slides along the
// nearest wall. The line is taken to lie square to its motion.
double slide_of(const Approach& line, const Wall& wall) {
  const Vec3 slide = line.shift - dot(line.shift, wall.normal) * wall.normal;
  const double inward = -line.outward * slide[line.axis];
  if (inward <= 0) return 0;
  const double part = std::min(dot(slide, slide) / inward, 2 * inward);
  // A cell changes hands only when a step ends, which is half a step late on average.
  return part * (1 + 0.5 * part);
}

}  // namespace

std::optional<double> change_by_walls(const LevelSet& level_set, const RimCell& at,
                                      std::span<const Vec3> crossing_velocity, double dt) {
  std::array<Approach, 6> room;
  std::size_t count = 0;
  at.for_each_crossing([&](int number, int axis, int side) {
    const int outward = 2 * side - 1;
    room[count++] = {axis, outward,
                     level_set.material[at.index + outward * level_set.grid.stride(axis)],
                     level_set.grid.over_widths(at.cell, dt * crossing_velocity[number]),
                     level_set.wall_of(at.index, axis, outward)};
  });
  const std::span approaches(room.data(), count);

  const auto [nearest, wall_material, after] = nearest_of(approaches);
  if (after == kInfinity) return std::nullopt;

  double travel = 0;
  double slide = 0;
  for (const Approach& one : approaches) {
    travel = std::max(travel, norm(one.shift));
    if (!one.wall && one.material != wall_material) slide = std::max(slide, slide_of(one, nearest));
  }
  const double distance = level_set.distance[at.index];
  if (slide > 0.1 * travel && after > 0) {
    // The cells on both sides of a contact line are crowded, so neither can tell where it is. This
    // one counts down to its arrival, from the wall's distance to zero. Without that the line would
    // stick, and leave a false film along the wall.
    constexpr double kLeast = 1e-3;
    const double remaining = std::min(distance / std::max(nearest.distance, kLeast), 1.0) - slide;
    return std::max(after, kLeast) * remaining - distance;
  }
  // The cell gives up its own value only as fast as the walls move, so a layer at rest stays as is.
  return after - nearest.distance +
         std::clamp(nearest.distance - distance, -0.5 * travel, 0.5 * travel);
}

}  // namespace starstate
