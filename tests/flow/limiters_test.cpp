#include "flow/limiters.hpp"

#include <gtest/gtest.h>

#include <random>

namespace starstate {
namespace {

double limited(Limiter kind, double behind, double ahead) {
  const SlopeWeights<double> even{0.25, 0.25};
  return with_limiter({kind, 0.5}, [&](auto limit) { return limit(behind, ahead, even); });
}

TEST(Limiters, FollowALineAndMakeNoNewExtremum) {
  std::mt19937 chance(2);
  std::normal_distribution<double> change;
  for (const Limiter kind : {Limiter::kMinmod, Limiter::kVanLeer, Limiter::kMc, Limiter::kKoren}) {
    EXPECT_DOUBLE_EQ(limited(kind, -3, -3), -1.5);
    for (int n = 0; n < 1000; ++n) {
      const double behind = change(chance);
      const double ahead = change(chance);
      const double room = behind * ahead > 0 ? std::min(std::abs(behind), std::abs(ahead)) : 0;
      EXPECT_LE(std::abs(limited(kind, behind, ahead)), room * (1 + 1e-15));
      EXPECT_GE(limited(kind, behind, ahead) * ahead, 0);
    }
  }
}

// The means of x^2 over the cells around x = 3 are 4, 9 and 16, each plus 1/12.
TEST(Limiters, KorenIsExactForAParabola) {
  EXPECT_DOUBLE_EQ(9 + 1. / 12 + limited(Limiter::kKoren, 5, 7), 3.5 * 3.5);
}

TEST(Simd, TheExponentialMatchesTheLibrarys) {
  for (int n = -6900; n <= 6900; n += 7) {
    const double x = 0.1001 * n;
    const Pack found = Elementary<Pack>::exp(Pack(x));
    EXPECT_NEAR(found[kLanes - 1] / std::exp(x), 1, 5e-16) << x;
  }
}

}  // namespace
}  // namespace starstate
