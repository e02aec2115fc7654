#include "output/thinning.hpp"

#include <algorithm>
#include <cmath>

namespace starstate {

Thinning::Thinning(TimeTable& table, double interval,
                   const std::vector<std::size_t>& pressure_columns)
    : table_(table), interval_(interval) {
  for (const std::size_t column : pressure_columns) kept_.push_back({column});
}

bool Thinning::holds_a_peak(std::span<const double> next) const {
  return std::ranges::any_of(kept_, [&](const Extremes& kept) {
    const double held = held_[kept.column];
    return (held > kept.highest && held >= next[kept.column]) ||
           (held < kept.lowest && held <= next[kept.column]);
  });
}

void Thinning::add(std::span<const double> row) {
  const bool opens_interval =
      held_.empty() || std::floor(row[0] / interval_) != std::floor(held_[0] / interval_);
  if (!held_.empty() && holds_a_peak(row)) release();
  held_.assign(row.begin(), row.end());
  if (!opens_interval) return;
  for (Extremes& kept : kept_) kept.lowest = kept.highest = row[kept.column];
  release();
}

// The table ignores a row that it already has.
void Thinning::release() {
  if (held_.empty()) return;
  table_.add(held_);
  for (Extremes& kept : kept_) {
    kept.lowest = std::min(kept.lowest, held_[kept.column]);
    kept.highest = std::max(kept.highest, held_[kept.column]);
  }
}

}  // namespace starstate
