#include "interface/conservative/planes.hpp"

#include <algorithm>
#include <cmath>

namespace starstate::conservative {
namespace {

using Values = Neighbourhood::Values;

constexpr std::array<int, 3> kStride{1, 3, 9};

double sum_of_sizes(const Vec3& v) { return std::abs(v[0]) + std::abs(v[1]) + std::abs(v[2]); }

double largest_size(const Vec3& v) {
  return std::max({std::abs(v[0]), std::abs(v[1]), std::abs(v[2])});
}

struct Candidates {
  Vec3 youngs;
  std::array<Vec3, 3> centred;  ///< From the heights of the columns along each axis.
};

// The sums pair each cell with its mirror image, so that a symmetric flow stays so to the bit.
template <int D>
Candidates candidates_of(const Values& f) {
  constexpr int kMiddle = D == 2 ? 4 : 13;
  Candidates found;
  for (int a = 0; a < D; ++a) {
    const auto fall = [&](int at) {
      return f[kMiddle + at - kStride[a]] - f[kMiddle + at + kStride[a]];
    };
    const int b = (a + 1) % D;
    const double middle = fall(0);
    const double beside = fall(-kStride[b]) + fall(kStride[b]);
    found.centred[b][a] = 0.5 * (middle + beside);
    found.youngs[a] = 2 * middle + beside;
    double across = middle + beside;
    if constexpr (D == 3) {
      const int c = (a + 2) % D;
      const double above = fall(-kStride[c]) + fall(kStride[c]);
      const double corners = (fall(-kStride[b] - kStride[c]) + fall(kStride[b] + kStride[c])) +
                             (fall(kStride[b] - kStride[c]) + fall(kStride[c] - kStride[b]));
      found.centred[c][a] = 0.5 * (middle + above);
      found.youngs[a] = 4 * middle + 2 * (beside + above) + corners;
      across = middle + (beside + above);
    }
    found.centred[a][a] = across == 0 ? 0 : std::copysign(1.0, across);
  }
  return found;
}

// A column that is too short for a steep surface underrates its slope. Of the best columns and the
// gradient, the one that lies farther from an axis is therefore the nearer to the truth.
template <int D>
Vec3 best_normal(const Values& fractions) {
  const Candidates found = candidates_of<D>(fractions);
  const double strength = sum_of_sizes(found.youngs);
  if (strength == 0) return {};
  Vec3 best = found.youngs;
  double steadiest = 0;
  for (int a = 0; a < D; ++a) {
    if (found.centred[a][a] == 0) continue;
    const double steadiness = 1 / sum_of_sizes(found.centred[a]);
    if (steadiness <= steadiest) continue;
    steadiest = steadiness;
    best = strength * steadiness * found.centred[a];
  }
  return largest_size(best) > largest_size(found.youngs) ? found.youngs : best;
}

}  // namespace

Neighbourhood::Neighbourhood(const Grid& grid, const Surroundings& surroundings, const Cell& cell)
    : dimension_(grid.dimension()) {
  cells_[0] = grid.index(cell);
  for (int a = 0; a < dimension_; ++a, size_ *= 3) {
    std::array steps{-grid.stride(a), grid.stride(a)};
    for (const int end : {0, 1}) {
      if (!surroundings.is_beyond(cell, a, end)) continue;
      steps[end] = 0;
      if (!surroundings.side(a, end).mirrors()) open_ |= face_bit(a, end);
    }
    for (int n = 0; n < size_; ++n) {
      cells_[size_ + n] = cells_[n];
      cells_[2 * size_ + n] = cells_[n] + steps[1];
      cells_[n] += steps[0];
    }
  }
}

// A surface goes straight on through an open side, where a mirror would turn it square.
void Neighbourhood::extrapolate(Values& fractions) const {
  for (int a = 0; a < dimension_; ++a) {
    for (const int end : {0, 1}) {
      if ((open_ & face_bit(a, end)) == 0) continue;
      const int outward = (2 * end - 1) * kStride[a];
      for (int n = 0; n < size_; ++n) {
        if (n / kStride[a] % 3 == 1)
          fractions[n + outward] = 2 * fractions[n] - fractions[n - outward];
      }
    }
  }
}

Vec3 Neighbourhood::normal(Values& fractions) const {
  if (open_ != 0) extrapolate(fractions);
  if (dimension_ == 1) return {fractions[0] - fractions[2], 0, 0};
  return dimension_ == 2 ? best_normal<2>(fractions) : best_normal<3>(fractions);
}

}  // namespace starstate::conservative
