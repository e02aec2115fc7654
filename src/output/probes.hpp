// Values at fixed points, at every step and within a long one.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "output/options.hpp"
#include "output/sampler.hpp"

namespace starstate {

class ProbeBuffer {
 public:
  ProbeBuffer(const Grid& grid, const std::vector<FieldView>& fields,
              const std::vector<Probe>& probes, const Viewpoint& viewpoint);

  /// time, then PROBE.QUANTITY.
  const std::vector<std::string>& columns() const { return columns_; }

  /// The column of a probe's first quantity.
  std::size_t first_column(std::size_t probe) const {
    return 1 + probe * sampler_.quantities().size();
  }

  /// Of a quantity, from a probe's first column.
  std::size_t offset_of(const std::string& quantity) const {
    return std::ranges::find(sampler_.quantities(), quantity) - sampler_.quantities().begin();
  }

  /// Not collective. Call drain() before recording in a full buffer.
  void record(double time);
  /// The same for a moment `part` of the way through the step that has just been taken, before its
  /// end is recorded. `rises` are those of the pressures in cells() since its start.
  void record_within(double time, double part, std::span<const double> rises);
  std::vector<Index> cells() const { return sampler_.owned_cells(); }
  bool full() const { return times_.size() == capacity_; }

  /// Collective. Hands over the recorded rows, on the first rank alone.
  void drain(const std::function<void(std::span<const double>)>& take);

 private:
  std::span<double> next_note(double time);

  Communicator ranks_;
  Sampler sampler_;
  std::size_t points_;
  std::vector<std::string> columns_;
  std::size_t capacity_;  ///< In steps.
  std::vector<double> times_;
  std::vector<double> notes_;
  std::vector<double> earlier_;  ///< The note of the last step's end.
  std::vector<double> later_;    ///< That of the next, once it has been needed.
  std::vector<double> row_;
};

}  // namespace starstate
