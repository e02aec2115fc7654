#include "deck/disk_estimate.hpp"

#include <algorithm>
#include <cmath>

#include "deck/estimate.hpp"
#include "simulation/fields.hpp"

namespace starstate::deck {
namespace {

// A double in its shortest form, with its comma. Round numbers take less.
constexpr double kBytesPerCsvNumber = 17;
// HDF5's own structure, and an entry in solution.xdmf.
constexpr double kBytesPerFile = 6000;
constexpr double kHistoryRows = 1200;

double count(bool present) { return present ? 1 : 0; }

// Summed over the fields that have a use. `real` and `label` are the sizes of one value.
double size_per_cell(const FieldRegistry& fields, Use use, double real, double label) {
  double size = 0;
  for (const FieldSpec& field : fields) {
    if (field.is(use)) size += field.components * (field.is_label ? label : real);
  }
  return size;
}

double count_regular_snapshots(const Problem& problem) {
  const TimeOptions& time = problem.time;
  if (time.end == 0) return 1;
  if (!problem.output.interval) return 2;
  const double to_the_end = std::ceil(time.end / *problem.output.interval * (1 - 1e-12));
  if (!time.max_steps) return 1 + to_the_end;
  const auto most = static_cast<double>(*time.max_steps);
  const double each = steps_to_cover(problem, *problem.output.interval).value_or(1);
  return 1 + std::min(to_the_end, std::ceil(most / each));
}

// Those at listed times, unless they fall on the start, the end or a multiple of the interval.
double count_listed_snapshots(const Problem& problem) {
  const std::optional<double>& interval = problem.output.interval;
  return static_cast<double>(std::ranges::count_if(problem.output.times, [&](double time) {
    const bool is_regular = interval && std::abs(std::remainder(time, *interval)) < 1e-12 * time;
    return time > 0 && time < problem.time.end && !is_regular;
  }));
}

}  // namespace

DiskEstimate estimate_disk(const Problem& problem) {
  const std::optional<double> steps = estimate_steps(problem);
  const double snapshots = count_regular_snapshots(problem) + count_listed_snapshots(problem);
  const double cells = total_cells(problem.mesh);
  const auto dimension = static_cast<double>(problem.mesh.axes.size());
  const FieldRegistry fields = registered_fields(problem);
  // A table leaves out the velocity along the axes that the mesh lacks.
  const double sampled = size_per_cell(fields, kInProbes, 1, 1) - (3 - dimension);
  const double real = problem.output.precision == Precision::kSingle ? 4 : 8;
  double each = cells * size_per_cell(fields, kInSnapshots, real, 4) + kBytesPerFile;
  for (const Line& line : problem.output.lines)
    each += line.points * (sampled + 2 + dimension) * kBytesPerCsvNumber;

  const double rows = steps.value_or(kHistoryRows);
  const double numbers = rows * sampled * static_cast<double>(problem.output.probes.size()) +
                         std::max(std::min(rows, kHistoryRows), snapshots) * (4 + dimension) *
                             static_cast<double>(1 + problem.materials.size());
  const double checkpoints =
      2 * count(problem.checkpoint.enabled) * cells * size_per_cell(fields, kInCheckpoints, 8, 1);
  return {snapshots, snapshots * each + numbers * kBytesPerCsvNumber + checkpoints};
}

}  // namespace starstate::deck
