#include "deck/planning/coarse_charges.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "deck/planning/scene.hpp"
#include "deck/planning/thresholds.hpp"

namespace starstate::deck {
namespace {

double width_at(const AxisOptions& axis, double place) {
  const std::vector<double> faces = face_coordinates(axis);
  const auto above = std::upper_bound(faces.begin() + 1, faces.end() - 1, place);
  return *above - *(above - 1);
}

// The radius of a mesh with fewer axes starts at the charge.
double widest_cell_at(const planning::Blast& blast, const Problem& problem) {
  const MeshOptions& mesh =
      problem.earlier_meshes.empty() ? problem.mesh : problem.earlier_meshes.front().mesh;
  double widest = 0;
  for (std::size_t a = 0; a < mesh.axes.size(); ++a) {
    const bool is_folded = mesh.axes.size() < problem.mesh.axes.size() && a + 1 == mesh.axes.size();
    if (count_cells(mesh.axes[a]) > 1)
      widest = std::max(widest, width_at(mesh.axes[a], is_folded ? 0 : blast.center[a]));
  }
  return widest;
}

}  // namespace

void warn_of_coarse_charges(const Draft& draft) {
  const Problem& problem = draft.problem;
  const std::vector<double>& speeds = problem.sources.detonation.speeds;
  if (problem.output.probes.empty() || std::ranges::max(speeds) == 0) return;
  const planning::Scene scene(problem);
  for (const planning::Blast& blast : scene.blasts()) {
    const double cells = blast.radius / widest_cell_at(blast, problem);
    if (speeds[problem.initial.regions[blast.region].material] == 0 ||
        cells >= planning::kCoarseCharge)
      continue;
    draft.report.warn(
        draft.deck["initial"].items()[blast.region],
        fmt::format("the charge has only {:.2g} cells to its radius, so the probes will read its "
                    "shock too low; give the axes only their 'range', and the run will choose its "
                    "cells",
                    cells));
  }
}

}  // namespace starstate::deck
