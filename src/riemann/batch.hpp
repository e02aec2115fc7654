// The nodes of one quadrature rule, evaluated together so that the compiler vectorises them.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numbers>

namespace starstate::riemann {

inline constexpr std::size_t kBatchSize = 16;
using Batch = std::array<double, kBatchSize>;

/// exp(x) to 1e-13 for |x| < 600, and the value at that bound beyond it. std::exp is a call, which
/// stops a loop from being vectorised.
inline Batch batch_exp(const Batch& exponents) {
  constexpr double kRounder = 0x1.8p52;  // Adding it leaves an integer in the low bits.
  Batch bounded;
  for (std::size_t i = 0; i < kBatchSize; ++i) {
    bounded[i] = std::min(std::max(exponents[i], -600.0), 600.0);
  }
  Batch values;
  for (std::size_t i = 0; i < kBatchSize; ++i) {
    const double rounded = bounded[i] * std::numbers::log2e + kRounder;
    const double r = bounded[i] - (rounded - kRounder) * std::numbers::ln2;
    const double r2 = r * r;
    const double r4 = r2 * r2;
    const double low = (1 + r) + r2 * (1.0 / 2 + r * (1.0 / 6));
    const double middle = (1.0 / 24 + r * (1.0 / 120)) + r2 * (1.0 / 720 + r * (1.0 / 5040));
    const double high =
        (1.0 / 40320 + r * (1.0 / 362880)) + r2 * (1.0 / 3628800 + r * (1.0 / 39916800));
    const auto power_of_two =
        std::bit_cast<double>((std::bit_cast<std::uint64_t>(rounded) + 1023U) << 52U);
    values[i] = (low + r4 * (middle + r4 * high)) * power_of_two;
  }
  return values;
}

}  // namespace starstate::riemann
