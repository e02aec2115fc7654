// The pressures within the last long step, for the gauges and the field of peaks. Each is a mean
// over a few substeps.
#pragma once

#include <vector>

#include "step/long/medium.hpp"

namespace starstate::long_step {

class Hearing {
 public:
  /// From now on, follows these owned cells.
  void listen_at(std::vector<Index> cells) { cells_ = std::move(cells); }
  /// From now on, finds the highest pressure of every cell.
  void keep_peaks() { keeps_peaks_ = true; }

  /// Of the samples, as parts of the step. None after an explicit step.
  const std::vector<double>& moments() const { return moments_; }
  /// By how much each of those cells exerted more than at the start of the step.
  std::span<const double> rises(std::size_t sample) const {
    return std::span(rises_).subspan(sample * cells_.size(), cells_.size());
  }
  /// Of the owned cells. Empty after an explicit step.
  const RealField& peaks() const { return peaks_; }

  /// For an explicit step.
  void forget();
  /// For each try of a long step. The medium must outlive it.
  void begin(const Medium& medium, double dt);
  /// See Substeps::Listener.
  void hear(double time, const RealField& impulse);

 private:
  double lowest_rise(Index cell) const;

  const Medium* medium_ = nullptr;
  std::vector<Index> cells_;
  bool keeps_peaks_ = false;
  double dt_ = 0;
  double last_time_ = 0;
  std::vector<double> last_impulses_;  ///< Of `cells_`.
  std::vector<double> moments_;
  std::vector<double> rises_;
  RealField last_impulse_;  ///< Of all cells, for the peaks.
  RealField peaks_;
};

}  // namespace starstate::long_step
