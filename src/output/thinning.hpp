// Fewer rows of the probes, with every peak among them. Each interval of time keeps its first row,
// and each row at which some pressure turns and is the highest or the lowest so far in the
// interval.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "output/time_table.hpp"

namespace starstate {

class Thinning {
 public:
  /// The rows begin with their time. The table must outlive this.
  Thinning(TimeTable& table, double interval, const std::vector<std::size_t>& pressure_columns);

  /// Holds the row back until the next shows whether it is a peak.
  void add(std::span<const double> row);
  /// Passes on the row that is held back, whatever it is.
  void release();

 private:
  struct Extremes {
    std::size_t column = 0;
    double lowest = 0;
    double highest = 0;
  };

  bool holds_a_peak(std::span<const double> next) const;

  TimeTable& table_;
  double interval_;
  std::vector<Extremes> kept_;  ///< Among the rows that this interval has passed on.
  std::vector<double> held_;
};

}  // namespace starstate
