#include "interface/level_set/crowded_motion.hpp"

#include <algorithm>
#include <cmath>

#include "interface/level_set/thresholds.hpp"

namespace starstate {
namespace {

// An interface that crosses one face of the cell. Lengths are in cells.
struct Approach {
  int axis = 0;
  int outward = 0;
  Index across = 0;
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

// If the material across a face lies on the wall beside the cell's own: the normal of their contact
// line, in the wall's plane. Distances say nothing of it, so it comes from where the two lie.
std::optional<Vec3> contact_line_normal(const LevelSet& level_set, const SurfaceCell& at,
                                        const Approach& line, const NearestWall& nearest) {
  if (line.material == nearest.material) return std::nullopt;
  Box both = level_set.grid.around(at.cell, 1);
  (line.outward > 0 ? both.end : both.begin)[line.axis] += line.outward;
  Vec3 moment;
  int cells = 0;
  level_set.grid.for_each(both, [&](const Cell& cell, Index index) {
    const int material = level_set.material[index];
    if (material != line.material && material != level_set.material[at.index]) return;
    Vec3 offset = -0.5 * line.outward * unit_vector(line.axis);
    for (int a = 0; a < 3; ++a) offset[a] += cell[a] - at.cell[a];
    moment += material == line.material ? offset : -1 * offset;
    ++cells;
  });
  const Vec3 in_plane = moment - dot(moment, nearest.wall.normal) * nearest.wall.normal;
  if (norm(in_plane) <= kLeastLineOffset * cells) return std::nullopt;
  return 1 / norm(in_plane) * in_plane;
}

// For an interface of unknown place: how much of the way from the cell across to this one it covers
// in the step. It is a contact line on the nearest wall, or else parallel to that wall.
std::optional<double> progress_of(const LevelSet& level_set, const SurfaceCell& at,
                                  const Approach& one, const NearestWall& nearest) {
  const std::optional<Vec3> line = contact_line_normal(level_set, at, one, nearest);
  if (!line && level_set.crowded[one.across] != kPinched) return std::nullopt;
  const Vec3 normal = line.value_or(-1 * nearest.wall.normal);
  const double facing = one.outward * normal[one.axis];
  if (facing <= (line ? 0 : kLeastFacing)) return std::nullopt;
  const double part =
      -dot(one.shift, normal) * facing / std::pow(std::max(facing, kLeastFacing), 2);
  // A cell changes hands only when a step ends, which is half a step late on average.
  return part * (1 + 0.5 * std::abs(part));
}

}  // namespace

std::optional<double> change_by_walls(const LevelSet& level_set, const SurfaceCell& at,
                                      std::span<const Vec3> crossing_velocity, double dt) {
  std::array<Approach, 6> room;
  std::size_t count = 0;
  at.for_each_crossing([&](int number, int axis, int side) {
    const int outward = 2 * side - 1;
    const Index across = at.index + outward * level_set.grid.stride(axis);
    room[count++] = {axis,
                     outward,
                     across,
                     level_set.material[across],
                     level_set.grid.over_widths(at.cell, dt * crossing_velocity[number]),
                     level_set.wall_of(at.index, axis, outward)};
  });
  const std::span approaches(room.data(), count);

  const NearestWall nearest = nearest_of(approaches);
  const double before = nearest.wall.distance;
  const double after = nearest.distance_after;
  if (after == kInfinity) return std::nullopt;

  double travel = 0;
  double progress = -kInfinity;
  for (const Approach& one : approaches) {
    travel = std::max(travel, norm(one.shift));
    if (one.wall) continue;
    progress = std::max(progress, progress_of(level_set, at, one, nearest).value_or(-kInfinity));
  }
  const double distance = level_set.distance[at.index];
  if (progress > -kInfinity && after > 0) {
    // Between two pinched cells neither can tell where the interface is. This one counts down to
    // its arrival, from the wall's distance to zero. Otherwise the interface would stick.
    const double remaining =
        std::min(distance / std::max(before, kLeastWallDistance), 1.0) - progress;
    return std::max(after, kLeastWallDistance) * std::min(remaining, 1.0) - distance;
  }
  // The cell gives up its own value only as fast as the walls move, so a layer at rest stays as is.
  return after - before +
         std::clamp(before - distance, -kWallCorrection * travel, kWallCorrection * travel);
}

}  // namespace starstate
