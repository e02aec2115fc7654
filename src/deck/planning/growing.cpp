// A crater and a laser's bubble grow from a point. Each mesh has the same number of fine cells, and
// wider ones than the last.
#include <algorithm>
#include <cmath>

#include "deck/planning/stages.hpp"
#include "deck/planning/thresholds.hpp"
#include "sources/laser/power_table.hpp"

namespace starstate::planning {
namespace {

constexpr double kRung = 1.6;  // From the width of one mesh's cells to the next's.

// It reaches less far back than ahead and to the sides.
Extent bowl(const Vec3& point, const Vec3& heading, double reach, double back) {
  Extent box = around(point, reach);
  for (int a = 0; a < 3; ++a)
    (heading[a] > 0 ? box.lower : box.upper)[a] += (1 - back) * reach * heading[a];
  return box;
}

// The debris between plates must be followed all the way.
void refine_for_plates(const Scene& scene, const Impact& impact, const Vec3& exit, Sketch& sketch) {
  const double cells = cells_for(scene, kCellsInCrater);
  const double depth = norm(exit - impact.point);
  const double width =
      std::clamp(depth / (1.5 * cells), impact.radius / cells_for(scene, kCellsInProjectile),
                 2 * impact.radius / cells_for(scene, kCellsInProjectile));
  const Vec3 heading = 1 / norm(impact.velocity) * impact.velocity;
  const double reach = std::max(0.85 * cells * width, 0.3 * depth);
  sketch.refine(joined(joined(impact.bounds, bowl(impact.point, heading, reach, 0.2)),
                       bowl(exit, -1 * heading, reach, 0.5)),
                width);
}

}  // namespace

double cells_for(const Scene& scene, double in_2d) {
  return std::array{10.0, 1.0, kShareIn3d}.at(scene.dimension() - 1) * in_2d;
}

// A crater's radius grows as 1.15 a (v t / a)^0.4, until its strength or its weight stops it.
Stages stages_of_impacts(const Scene& scene, const Request& request, const Sketch& blank) {
  Stages planned;
  for (double rung = 1;; rung *= kRung) {
    Stage stage{blank, EarlierMesh::Until::kTime, kInfinity};
    for (const Impact& impact : scene.impacts()) {
      if (impact.exit) {
        refine_for_plates(scene, impact, *impact.exit, stage.sketch);
        continue;
      }
      const double speed = norm(impact.velocity);
      const double width = rung * impact.radius / cells_for(scene, kCellsInProjectile);
      const double reach = cells_for(scene, kCellsInCrater) * width;
      const Extent crater = bowl(impact.point, 1 / speed * impact.velocity, reach, 0.4);
      stage.sketch.refine(rung == 1 ? joined(crater, impact.bounds) : crater, width);
      const Vec3 room = scene.domain().widths();
      if (1.4 * impact.crater < reach || 2 * reach > std::ranges::max(room)) continue;
      const double crossings = std::pow(0.7 * reach / (1.15 * impact.radius), 2.5);
      stage.time = std::min(stage.time, impact.delay + crossings * impact.radius / speed);
    }
    planned.stages.push_back(stage);
    if (stage.time == kInfinity || !request.may_change_mesh) return planned;
  }
}

// About a hundredth of a long pulse's energy goes into its bubble.
Stages stages_of_beam(const Scene& scene, const Request& request, const Sketch& blank) {
  const Problem& problem = scene.problem();
  const LaserOptions& laser = *problem.sources.laser;
  const Region& liquid = problem.initial.regions[region_at(problem.initial.regions, laser.origin)];
  const double energy = energy_emitted(laser.power, 0, laser.power.back().time);
  const double largest = std::min(std::cbrt(0.01 * energy / (4.19 * liquid.state.pressure)),
                                  0.25 * std::ranges::max(scene.domain().widths()));
  const bool grows = request.may_change_mesh && problem.sources.changes_phase();
  const double radius = std::min(laser.radius, 1.2 * laser.waist.value_or(kInfinity));
  Stages planned;
  for (double rung = 1;; rung *= kRung) {
    const double reach = 3.3 * rung * radius;
    Stage stage{blank, EarlierMesh::Until::kBubble};
    stage.sketch.refine(joined(bowl(laser.origin, laser.direction, reach, 0.5),
                               around(laser.origin + 1.5 * reach * laser.direction, 0)),
                        rung * radius / cells_for(scene, kCellsInBeam));
    planned.stages.push_back(stage);
    if (!grows || !(reach < largest)) return planned;
  }
}

}  // namespace starstate::planning
