#include "deck/disk_estimate.hpp"

#include <algorithm>
#include <cmath>

#include "deck/estimate.hpp"

namespace starstate::deck {
namespace {

// A double in its shortest form, with its comma. Round numbers take less.
constexpr double kBytesPerCsvNumber = 17;
// HDF5's own structure, and an entry in solution.xdmf.
constexpr double kBytesPerFile = 6000;
constexpr double kHistoryRows = 1200;

double count(bool present) { return present ? 1 : 0; }

// Stress, strain and damage; in a checkpoint, of each solid.
double solid_fields(const Problem& problem, const SolidOptions& solid) {
  const auto components = static_cast<double>(2 * problem.mesh.axes.size() - 1);
  return count(solid.strength.has_value()) * (components + 1) + count(solid.can_break());
}

// The fields that both snapshots and checkpoints have on request.
double optional_fields(const Problem& problem) {
  return count(problem.output.peak_pressure) + count(problem.output.impulse) +
         count(!problem.sources.phase_changes.empty());
}

// Of a snapshot, besides the velocity, the material and those that tell where each material is.
double scalar_fields(const Problem& problem) {
  const auto has_law = [](const Material& material) { return material.temperature.has_value(); };
  double solids = 0;
  for (const SolidOptions& solid : problem.solids)
    solids = std::max(solids, solid_fields(problem, solid) + 2 * count(solid.strength.has_value()));
  return 2 + solids + count(std::ranges::any_of(problem.materials, has_law)) +
         count(problem.sources.laser.has_value()) + optional_fields(problem);
}

double snapshot_bytes_per_cell(const Problem& problem) {
  const auto materials = static_cast<double>(problem.materials.size());
  const auto bodies = static_cast<double>(problem.bodies.size());
  // Level sets; and with mixed cells two kinds of fraction, and the internal energy.
  const bool mixes = problem.scheme.interface == InterfaceScheme::kConservative;
  const double interface_fields =
      count(materials + bodies > 1) * (mixes ? 3 * materials + bodies + 1 : materials);
  const double real = problem.output.precision == Precision::kSingle ? 4 : 8;
  return real * (scalar_fields(problem) + 3 + interface_fields) + 4;
}

double checkpoint_bytes_per_cell(const Problem& problem) {
  const double distance = count(problem.scheme.interface == InterfaceScheme::kLevelSet);
  double solids = 0;
  for (const SolidOptions& solid : problem.solids) solids += solid_fields(problem, solid);
  return 8 * (2 + solids + distance + static_cast<double>(problem.mesh.axes.size()) +
              optional_fields(problem)) +
         1;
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
  const double sampled = scalar_fields(problem) + dimension + 1;
  double each = cells * snapshot_bytes_per_cell(problem) + kBytesPerFile;
  for (const Line& line : problem.output.lines)
    each += line.points * (sampled + 2 + dimension) * kBytesPerCsvNumber;

  const double rows = steps.value_or(kHistoryRows);
  const double numbers = rows * sampled * static_cast<double>(problem.output.probes.size()) +
                         std::max(std::min(rows, kHistoryRows), snapshots) * (4 + dimension) *
                             static_cast<double>(1 + problem.materials.size());
  const double checkpoints =
      2 * count(problem.checkpoint.enabled) * cells * checkpoint_bytes_per_cell(problem);
  return {snapshots, snapshots * each + numbers * kBytesPerCsvNumber + checkpoints};
}

}  // namespace starstate::deck
