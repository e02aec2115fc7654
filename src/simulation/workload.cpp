#include "simulation/workload.hpp"

#include <algorithm>
#include <cmath>

#include "grid/grid.hpp"

namespace starstate {
namespace {

constexpr int kSamples = 48;
// From profiles: the fluxes at a face that an interface crosses cost about as much as this many
// cells. The level set is not counted: it moves between exchanges of its own, while other ranks
// wait.
constexpr double kCellsPerCrossing = 20;
// The interface moves on, so the ranks far from it must not take on too much.
constexpr double kHeaviestSlab = 2;

std::vector<double> sample_coordinates(const AxisOptions& axis) {
  const std::vector<double> faces = face_coordinates(axis);
  const std::size_t cells = faces.size() - 1;
  std::vector<double> samples(std::min<std::size_t>(cells, kSamples));
  for (std::size_t n = 0; n < samples.size(); ++n) {
    const std::size_t cell = (2 * n + 1) * cells / (2 * samples.size());
    samples[n] = 0.5 * (faces[cell] + faces[cell + 1]);
  }
  return samples;
}

}  // namespace

Workload estimate_workload(const Problem& problem) {
  std::array<std::vector<double>, 3> samples{{{0}, {0}, {0}}};
  Vec3 cells_per_sample;
  for (int a = 0; a < std::ssize(problem.mesh.axes); ++a) {
    samples[a] = sample_coordinates(problem.mesh.axes[a]);
    cells_per_sample[a] = count_cells(problem.mesh.axes[a]) / std::ssize(samples[a]);
  }
  const SolidIndex solids = index_of(problem.initial.regions, domain_of(problem.mesh, {}));
  const auto material_at = [&](const Cell& at) {
    const Vec3 point{samples[0][at[0]], samples[1][at[1]], samples[2][at[2]]};
    return problem.initial.regions[solids.last_holding(point)].material;
  };

  Workload workload;
  for (int a = 0; a < 3; ++a) workload[a].assign(samples[a].size(), 1);
  const std::array<std::ptrdiff_t, 3> counts{std::ssize(samples[0]), std::ssize(samples[1]),
                                             std::ssize(samples[2])};
  const auto total = static_cast<double>(counts[0] * counts[1] * counts[2]);
  for (int n = 0; n < total; ++n) {
    const Cell at{static_cast<int>(n % counts[0]), static_cast<int>(n / counts[0] % counts[1]),
                  static_cast<int>(n / counts[0] / counts[1])};
    for (int across = 0; across < 3; ++across) {
      Cell below = at;
      if (--below[across] < 0 || material_at(below) == material_at(at)) continue;
      const double extra = kCellsPerCrossing / cells_per_sample[across] / total;
      for (int a = 0; a < 3; ++a) workload[a][at[a]] += extra * static_cast<double>(counts[a]);
    }
  }
  for (std::vector<double>& slabs : workload) {
    for (double& cost : slabs) cost = std::min(cost, kHeaviestSlab);
  }
  return workload;
}

}  // namespace starstate
