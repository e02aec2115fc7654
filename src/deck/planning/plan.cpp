#include "deck/planning/plan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "deck/planning/stages.hpp"
#include "deck/planning/thresholds.hpp"

namespace starstate::planning {
namespace {

// Equal cells, and finer ones for whatever is thin.
Stages stages_of_plain_flow(const Scene& scene, Sketch sketch) {
  const double cells = scene.dimension() == 1 ? 5 * kPlainCells : cells_for(scene, kPlainCells);
  sketch.refine(scene.domain(), std::ranges::max(scene.domain().widths()) / cells);
  for (const Wall& wall : scene.walls(Scene::Matter::kFluid))
    sketch.refine(wall.axis, wall.span, wall.thickness / (2 * kCellsInWall));
  return {{}, {{sketch}}};
}

Stages stages_of(const Scene& scene, const Request& request) {
  Sketch blank(scene.problem(), request.free);
  for (const Wall& wall : scene.walls(Scene::Matter::kSolid))
    blank.refine(wall.axis, wall.span, wall.thickness / kCellsInWall);
  if (scene.problem().sources.laser) return stages_of_beam(scene, request, blank);
  if (!scene.impacts().empty()) return stages_of_impacts(scene, request, blank);
  if (!scene.blasts().empty()) return stages_of_blasts(scene, request, blank);
  return stages_of_plain_flow(scene, blank);
}

// The ends keep all their digits, and the rest need few.
std::string text_of(const AxisOptions& axis) {
  if (axis.spacing.empty())
    return fmt::format("{{range: [{}], cells: {}}}", fmt::join(axis.range, ", "), axis.cells);
  std::vector<std::string> points;
  for (const auto& [coordinate, width] : axis.spacing) {
    const bool is_end = coordinate == axis.range[0] || coordinate == axis.range[1];
    const bool is_far = std::abs(coordinate) > 1e4 * width;
    points.push_back(is_end || is_far ? fmt::format("[{}, {:.4g}]", coordinate, width)
                                      : fmt::format("[{:.6g}, {:.4g}]", coordinate, width));
  }
  return fmt::format("{{spacing: [{}]}}", fmt::join(points, ", "));
}

std::string text_of(const EarlierMesh& earlier, int dimension) {
  constexpr std::array kGeometries{"cartesian", "axisymmetric", "spherical"};
  std::string text =
      fmt::format("{{geometry: {}", kGeometries.at(static_cast<int>(earlier.mesh.geometry)));
  for (std::size_t a = 0; a < earlier.mesh.axes.size(); ++a)
    text += fmt::format(", {}: {}", "xyz"[a], text_of(earlier.mesh.axes[a]));
  if (std::ssize(earlier.mesh.axes) < dimension) {
    text += fmt::format(", center: [{}]", fmt::join(earlier.center.begin(),
                                                    earlier.center.begin() + dimension, ", "));
  }
  if (earlier.until == EarlierMesh::Until::kTime)
    text += fmt::format(", until: {:.4g}", earlier.time);
  if (earlier.until == EarlierMesh::Until::kBubble) text += ", until: bubble";
  return text + '}';
}

}  // namespace

std::vector<std::string> plan_meshes(const Problem& problem, const Request& request) {
  const Scene scene(problem);
  const Stages planned = stages_of(scene, request);
  std::vector<std::string> earlier;
  if (planned.sphere) earlier.push_back(text_of(*planned.sphere, scene.dimension()));
  MeshOptions last;
  for (const Stage& stage : planned.stages) {
    last = stage.sketch.mesh(request.scale * stage.sketch.affordable_scale());
    if (&stage != &planned.stages.back())
      earlier.push_back(text_of({last, {}, stage.until, stage.time}, scene.dimension()));
  }
  std::vector<std::string> overrides;
  for (int a = 0; a < scene.dimension(); ++a) {
    if (request.free.at(a))
      overrides.push_back(fmt::format("mesh.{}={}", "xyz"[a], text_of(last.axes[a])));
  }
  if (!earlier.empty())
    overrides.push_back(fmt::format("earlier_meshes=[{}]", fmt::join(earlier, ", ")));
  return overrides;
}

}  // namespace starstate::planning
