// A quantity against time, as a list in the deck or as a CSV file.
#pragma once

#include <string>
#include <vector>

#include "deck/report.hpp"
#include "text/time_series.hpp"

namespace starstate::deck {

struct Quantity {
  std::string name;     ///< Also the heading of its column.
  std::string si_unit;  ///< In lower case. Any other in a heading draws a warning.
  bool may_be_negative = true;
};

/// From a list of pairs, or from the path of a file. Time never decreases along the result.
std::vector<TimePoint> read_time_table(const Node& node, const Quantity& quantity, Report& report);

}  // namespace starstate::deck
