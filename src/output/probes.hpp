// Values at fixed points, at every step.
#pragma once

#include <string>
#include <vector>

#include "output/options.hpp"
#include "output/sampler.hpp"
#include "output/time_table.hpp"

namespace starstate {

class ProbeBuffer {
 public:
  ProbeBuffer(const Grid& grid, const std::vector<FieldView>& fields,
              const std::vector<Probe>& probes);

  /// time, then PROBE.QUANTITY.
  const std::vector<std::string>& columns() const { return columns_; }

  /// Not collective. Call drain() before recording in a full buffer.
  void record(double time);
  bool full() const { return times_.size() == capacity_; }

  /// Collective. Moves the recorded rows to the table, which only the first rank has.
  void drain(TimeTable* table);

 private:
  Communicator ranks_;
  Sampler sampler_;
  std::size_t points_;
  std::vector<std::string> columns_;
  std::size_t capacity_;  ///< In steps.
  std::vector<double> times_;
  std::vector<double> notes_;
  std::vector<double> row_;
};

}  // namespace starstate
