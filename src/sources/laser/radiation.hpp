// Solves div(L s) = -mu L for a beam of unit power, by following each tube of it downstream.
#pragma once

#include <cstdint>
#include <vector>

#include "sources/cell_runs.hpp"
#include "sources/laser/depth_scan.hpp"
#include "sources/laser/light_paths.hpp"

namespace starstate {

class Radiation {
 public:
  /// Collective.
  Radiation(LightPaths paths, const Grid& grid);

  /// Runs that hold every owned cell that the beam crosses.
  const std::vector<CellRun>& lit_cells() const { return lit_cells_; }

  /// Collective. Reads the absorption coefficient in the lit cells, which kOpaqueDepth must bound.
  void solve(const RealField& absorption);

  /// The mean over each owned cell.
  const RealField& radiance() const { return radiance_; }

  /// Over all ranks. Each is summed by itself, so that their total is a check.
  double absorbed() const { return absorbed_; }
  double escaped() const { return escaped_; }

 private:
  void find_lit_cells();
  Depth step_depth(std::size_t step) const {
    return static_cast<Depth>(running_depth_[step + 1] - running_depth_[step]);
  }
  void measure_depths(const RealField& absorption);
  void accumulate_depths();
  void find_mean_powers();
  void add_up_radiance();
  void take_totals(const RealField& absorption);

  const Grid& grid_;
  LightPaths paths_;
  DepthScan scan_;
  std::vector<CellRun> lit_cells_;
  /// The sum over all earlier steps of the list, which may wrap around: only differences count.
  std::vector<std::uint64_t> running_depth_;
  std::vector<Depth> stretch_depths_;
  /// For each step: the optical depths from the source to its ends, and the tube's power.
  std::vector<double> entry_depth_;
  std::vector<double> exit_depth_;
  std::vector<double> power_;
  RealField radiance_;
  double absorbed_ = 0;
  double escaped_ = 0;
};

}  // namespace starstate
