#include "grid/exact_sums.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace starstate {

std::vector<double> ExactSums::totals(const Communicator& ranks) const {
  constexpr double kLimb = 0x1p30;
  std::vector<double> largest(count_);
  for (const auto [sum, value] : terms_) {
    largest[sum] = std::isfinite(value) ? std::max(largest[sum], std::abs(value))
                                        : std::numeric_limits<double>::infinity();
  }
  ranks.max(largest);
  std::vector<std::int64_t> limbs(2 * count_);
  for (const auto [sum, value] : terms_) {
    if (value == 0 || std::isinf(largest[sum])) continue;
    const double scaled = value / largest[sum] * kLimb;
    limbs[2 * sum] += std::llround(scaled);
    limbs[2 * sum + 1] += std::llround((scaled - std::round(scaled)) * kLimb);
  }
  ranks.sum(limbs);
  for (std::size_t n = 0; n < count_; ++n) {
    largest[n] *=
        (static_cast<double>(limbs[2 * n]) + static_cast<double>(limbs[2 * n + 1]) / kLimb) / kLimb;
  }
  return largest;
}

}  // namespace starstate
