// A symmetric tensor with no trace, such as the deviatoric stress, in D dimensions.
#pragma once

#include <array>

namespace starstate::solids {

/// Those that are stored come in this order: one in 1D, three in 2D and five in 3D.
inline constexpr std::array<std::array<int, 2>, 5> kComponents{
    {{0, 0}, {1, 1}, {0, 1}, {0, 2}, {1, 2}}};

constexpr int components_in(int dimension) { return 2 * dimension - 1; }

template <class Real, int D>
struct Deviator : std::array<Real, components_in(D)> {
  /// Around an axis, zz is the hoop component. In 1D both others are alike.
  Real diagonal(int a) const {
    if (a == 0) return (*this)[0];
    if constexpr (D == 1) {
      return -0.5 * (*this)[0];
    } else {
      return a == 1 ? (*this)[1] : -((*this)[0] + (*this)[1]);
    }
  }

  /// Both axes must be in use, unless they are the same.
  Real at(int a, int b) const { return a == b ? diagonal(a) : (*this)[1 + a + b]; }

  /// The sum of the squares of all nine components.
  Real squared() const {
    Real sum = diagonal(0) * diagonal(0) + (diagonal(1) * diagonal(1) + diagonal(2) * diagonal(2));
    for (int n = 2; n < components_in(D); ++n) sum += 2 * (*this)[n] * (*this)[n];
    return sum;
  }
};

/// By component of the velocity, and then by axis.
template <class Real, int D>
using Gradient = std::array<std::array<Real, D>, D>;

/// `hoop` is the rate of stretching around the axis or the centre, summed over those directions.
template <class Real, int D>
Deviator<Real, D> distortion_rate(const Gradient<Real, D>& gradient, Real hoop) {
  Real divergence = hoop;
  for (int a = 0; a < D; ++a) divergence += gradient[a][a];
  Deviator<Real, D> rate;
  for (int n = 0; n < components_in(D); ++n) {
    const auto [a, b] = kComponents[n];
    rate[n] =
        a == b ? gradient[a][a] - divergence * (1.0 / 3) : 0.5 * (gradient[a][b] + gradient[b][a]);
  }
  return rate;
}

/// W S - S W, with W the spin: how a tensor changes by turning with the material (Jaumann).
template <class Real, int D>
Deviator<Real, D> turning_rate(const Gradient<Real, D>& gradient, const Deviator<Real, D>& tensor) {
  Deviator<Real, D> rate;
  for (int n = 0; n < components_in(D); ++n) {
    const auto [a, b] = kComponents[n];
    rate[n] = 0;
    for (int k = 0; k < D; ++k) {
      if (k != a) rate[n] += 0.5 * (gradient[a][k] - gradient[k][a]) * tensor.at(k, b);
      if (k != b) rate[n] += 0.5 * (gradient[b][k] - gradient[k][b]) * tensor.at(a, k);
    }
  }
  return rate;
}

}  // namespace starstate::solids
