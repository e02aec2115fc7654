// A blast starts on a sphere, its front is followed to the gauges, and then its bubble is.
#include <algorithm>
#include <cmath>

#include "deck/estimate.hpp"
#include "deck/planning/stages.hpp"
#include "deck/planning/thresholds.hpp"

namespace starstate::planning {
namespace {

constexpr double kPulseLength = 10;     // In radii of the charge, until its tail no longer matters.
constexpr double kYoungBubble = 0.003;  // Of its period, by when it has a sixth of its radius.
constexpr double kCostOfSolids = 5;
constexpr double kNear = 3;  // In largest radii: what lies nearer draws the bubble's jet.

std::vector<Vec3> gauges_of(const Problem& problem) {
  std::vector<Vec3> points;
  for (const auto* list : {&problem.output.probes, &problem.output.tracers}) {
    for (const Probe& probe : *list) points.push_back(probe.position);
  }
  return points;
}

double farthest_gauge(const Problem& problem, const Blast& blast) {
  double farthest = 0;
  for (const Vec3& gauge : gauges_of(problem))
    farthest = std::max(farthest, norm(gauge - blast.center));
  return farthest;
}

bool is_still(const Problem& problem, const Blast& blast) {
  const std::vector<Region>& regions = problem.initial.regions;
  const Region& around = regions[blast.ambient];
  for (const Region& region : regions) {
    if (region.varying || norm(region.state.velocity) > 0) return false;
    if (&region == &regions[blast.region]) continue;
    if (region.state.pressure != around.state.pressure) return false;
    if (norm(problem.sources.gravity) > 0 &&
        !(region.hydrostatic && region.hydrostatic == around.hydrostatic))
      return false;
  }
  return std::ranges::all_of(problem.bodies, &BodyOptions::is_fixed);
}

// See run/meshes/fitness.hpp.
bool may_start_on_sphere(const Scene& scene, const Request& request) {
  const Problem& problem = scene.problem();
  const Blast& blast = scene.blasts().front();
  const auto is_inflow = [](const auto& pair) {
    return pair[0].type == BoundaryType::kInflow || pair[1].type == BoundaryType::kInflow;
  };
  const bool has_symmetry =
      scene.dimension() == 3 ||
      (problem.mesh.geometry == Geometry::kAxisymmetric && blast.center[1] == 0);
  return request.may_change_mesh && has_symmetry && scene.blasts().size() == 1 &&
         std::holds_alternative<Sphere>(*problem.initial.regions[blast.region].shape) &&
         std::ranges::all_of(request.detonators,
                             [&](const Vec3& at) { return at == blast.center; }) &&
         problem.solids.empty() && !problem.sources.laser && problem.initial.snapshot.empty() &&
         std::ranges::none_of(problem.boundaries.sides, is_inflow) && is_still(problem, blast);
}

std::optional<EarlierMesh> sphere_of(const Scene& scene, const Request& request) {
  constexpr double kMostCells = 4000;
  if (!may_start_on_sphere(scene, request)) return std::nullopt;
  const Blast& blast = scene.blasts().front();
  const Vec3 center = std::get<Sphere>(*scene.problem().initial.regions[blast.region].shape).center;
  double reach = std::max(farthest_gauge(scene.problem(), blast) + kPulseLength * blast.radius,
                          2 * blast.largest_radius);
  for (const Vec3& point : scene.obstacles(blast))
    reach = std::min(reach, 0.98 * norm(point - center));
  const auto is_beyond = [&](const Probe& own) { return norm(own.position - center) >= reach; };
  if (reach < 2 * blast.radius || blast.largest_radius < 2 * blast.radius ||
      std::ranges::any_of(scene.problem().output.tracers, is_beyond))
    return std::nullopt;
  const double cells = std::min(reach / blast.radius * kCellsInCharge, kMostCells) / request.scale;
  return EarlierMesh{{Geometry::kSpherical, {{{0, reach}, std::llround(cells), {}}}}, center};
}

// The bubble moves towards a wall and away from a surface, and it rises.
void refine_for_bubble(const Scene& scene, const Blast& blast, Sketch& sketch) {
  const double radius = blast.largest_radius;
  const Vec3& gravity = scene.problem().sources.gravity;
  const double rise = std::min(0.5 * norm(gravity) * blast.period * blast.period, 2 * radius);
  const Vec3 risen = blast.center - (rise > 0 ? rise / norm(gravity) : 0) * gravity;
  Extent core = joined(around(blast.center, 0.3 * radius), around(risen, 0.3 * radius));
  Extent whole = joined(joined(around(blast.center, radius), around(risen, radius)), blast.bounds);
  for (const Vec3& point : scene.obstacles(blast)) {
    const double distance = norm(point - blast.center);
    if (distance > kNear * radius || distance == 0) continue;
    const Vec3 drawn = blast.center + std::min(1.0, 1.5 * radius * radius / (distance * distance)) *
                                          (point - blast.center);
    core = joined(core, around(drawn, 0));
    whole = joined(whole, around(point, 0.5 * radius));
  }
  const double width =
      std::min(radius / (scene.dimension() == 3 ? 0.6 * kCellsInBubble : kCellsInBubble),
               std::ranges::max(scene.domain().widths()) / cells_for(scene, kPlainCells));
  sketch.refine(whole, width);
  sketch.refine(core, scene.dimension() == 3 ? 0.8 * width : 0.5 * width);
}

// From where the sphere leaves it, the front's way to each gauge.
std::optional<Stage> shock_stage(const Scene& scene, double start, double most_cells,
                                 const Sketch& bubbles) {
  std::vector<std::pair<Extent, double>> ways;
  double time = 0;
  double sound = 0;
  for (const Blast& blast : scene.blasts()) {
    const double tail = kPulseLength * blast.radius;
    sound = std::max(sound, blast.sound);
    if (start == 0 && blast.largest_radius > 2 * blast.radius) {
      ways.emplace_back(joined(blast.bounds, around(blast.center, 2 * blast.radius)), blast.radius);
      time = std::max(time, std::max(tail / blast.sound, kYoungBubble * blast.period));
    }
    for (const Vec3& gauge : gauges_of(scene.problem())) {
      const double distance = norm(gauge - blast.center);
      if (start > 0 && distance + 0.5 * tail < start) continue;
      const double part = distance > 0 ? std::clamp((start - 0.3 * tail) / distance, 0.0, 1.0) : 0;
      const Vec3 first = blast.center + part * (gauge - blast.center);
      const double margin = blast.radius + 0.15 * norm(gauge - first);
      ways.emplace_back(joined(around(first, margin), around(gauge, margin)), blast.radius);
      time = std::max(time, (distance + 0.5 * tail) / blast.sound);
    }
  }
  if (ways.empty()) return std::nullopt;
  const double travel = sound * time - start;
  for (double cells = most_cells;; cells /= 1.1) {
    Stage stage{bubbles, EarlierMesh::Until::kTime, time};
    double finest = kInfinity;
    for (const auto& [box, radius] : ways) {
      stage.sketch.refine(box, radius / cells);
      finest = std::min(finest, radius / cells);
    }
    if (start == 0) {
      for (const Blast& blast : scene.blasts())
        stage.sketch.refine(blast.bounds, blast.radius / kFewestInCharge);
    }
    const double work = deck::total_cells(stage.sketch.mesh(1)) * 2 * travel / finest *
                        (scene.problem().solids.empty() ? 1 : kCostOfSolids);
    if (cells < 1 || (work < kShockWork && stage.sketch.affordable_scale() == 1)) return stage;
  }
}

// One mesh is cheap enough for all.
Stages in_one_dimension(const Scene& scene, Sketch sketch) {
  for (const Blast& blast : scene.blasts()) {
    const double finest = blast.radius / kCellsInCharge;
    const double reach = farthest_gauge(scene.problem(), blast) + blast.radius;
    sketch.refine(blast.bounds, finest);
    sketch.refine(around(blast.center, reach), std::max(finest, reach / (10 * kPlainCells)));
    sketch.refine(around(blast.center, blast.largest_radius), blast.largest_radius / kPlainCells);
  }
  return {{}, {{sketch}}};
}

}  // namespace

Stages stages_of_blasts(const Scene& scene, const Request& request, const Sketch& blank) {
  if (scene.dimension() == 1) return in_one_dimension(scene, blank);
  Stages planned{sphere_of(scene, request), {}};
  Sketch bubbles = blank;
  for (const Blast& blast : scene.blasts()) {
    refine_for_bubble(scene, blast, bubbles);
    if (!request.may_change_mesh) bubbles.refine(blast.bounds, blast.radius / kFewestInCharge);
  }
  const double start = planned.sphere ? planned.sphere->mesh.axes[0].range[1] : 0;
  // A peak converges slowly, so a fine resolution spends most on the front.
  const double front = kCellsInFront / std::pow(std::min(request.scale, 1.0), 2);
  if (const auto shock =
          request.may_change_mesh ? shock_stage(scene, start, front, bubbles) : std::nullopt)
    planned.stages.push_back(*shock);
  planned.stages.push_back({bubbles});
  return planned;
}

}  // namespace starstate::planning
