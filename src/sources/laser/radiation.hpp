// Solves div(L s) = -mu L for a beam of unit power, by following each tube of it downstream.
#pragma once

#include <span>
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

  /// Collective. Reads the absorption coefficient in the lit cells.
  void solve(const RealField& absorption);

  /// The mean over an owned cell.
  double radiance(Index cell) const { return fluence_[cell] / grid_.volume(grid_.cell_at(cell)); }
  /// Power absorbed per volume.
  const RealField& heating() const { return heating_; }

  /// Over all ranks. Each is summed by itself, so that their total is a check.
  double absorbed() const { return absorbed_; }
  double escaped() const { return escaped_; }

 private:
  void find_lit_cells();
  std::span<const LightPaths::Crossing> crossings(std::size_t step) const;
  void measure_depths(const RealField& absorption);
  void follow(const LightPaths::Stretch& stretch, const DepthScan::Sums& sums,
              const RealField& absorption);
  void take_totals();

  const Grid& grid_;
  LightPaths paths_;
  DepthScan scan_;
  std::vector<CellRun> lit_cells_;
  std::vector<Depth> step_depths_;
  std::vector<Depth> stretch_depths_;
  RealField fluence_;  ///< The integral of the radiance over the cell.
  RealField heating_;
  double absorbed_ = 0;
  double escaped_ = 0;
};

}  // namespace starstate
