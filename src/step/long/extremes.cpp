#include "step/long/extremes.hpp"

#include <algorithm>

#include "flow/dispatch.hpp"

namespace starstate::long_step {
namespace {

// A range is the largest value plus the largest opposite, so one reduction of maxima serves for
// all.
enum Maximum {
  kFlowRate,
  kDensity,
  kModulus,
  kShear,
  kPressure,
  kSound = kPressure + 2,
  kMaxima = kSound + 6
};

template <int D>
std::array<Pack, kMaxima> maxima_of(const Medium& medium) {
  const Grid& grid = medium.grid();
  const FlowState& state = medium.state();
  std::array<Pack, kMaxima> most;
  most.fill(-kInfinity);
  for_each_strip(grid, grid.owned(), [&](const Strip& strip) {
    const PackMask fluid = mask_of(strip.within & ~medium.buried(strip.first));
    const Pack modulus = medium.modulus(strip);
    const auto note = [&](int n, Pack value, PackMask lanes) {
      most[n] = larger(select(lanes, value, -kInfinity), most[n]);
    };
    const Pack impedance = sqrt(strip.of(state.density) * modulus);
    Pack rate = 0;
    Pack shear = 0;
    for (int a = 0; a < D; ++a) {
      const Pack velocity = strip.of(state.velocity[a]);
      rate += abs(velocity) * along(grid.axis(a).mean_weight, a, strip.place);
      note(kSound + 2 * a, impedance * velocity, fluid && modulus > 0);
      note(kSound + 2 * a + 1, -impedance * velocity, fluid && modulus > 0);
      // The smaller of the two changes, which passes over the slip at a surface.
      for (int c = 0; c < D; ++c) {
        const auto change = [&](Index by) {
          return abs(strip.of(state.velocity[c], by) - strip.of(state.velocity[c]));
        };
        shear = larger(shear, smaller(change(-grid.stride(a)), change(grid.stride(a))) *
                                  along(grid.axis(a).inverse_width, a, strip.place));
      }
    }
    const Pack pressure = medium.exerted(strip, strip.of(state.pressure));
    note(kFlowRate, rate, fluid);
    note(kDensity, strip.of(state.density), fluid);
    note(kModulus, modulus, fluid);
    note(kShear, modulus * shear, fluid);
    note(kPressure, pressure, fluid);
    note(kPressure + 1, -pressure, fluid);
  });
  return most;
}

}  // namespace

Extremes extremes_of(const Medium& medium) {
  const std::array<Pack, kMaxima> lanes =
      with_dimension(medium.grid().dimension(), [&]<int D>() { return maxima_of<D>(medium); });
  std::array<double, kMaxima> most{};
  std::ranges::transform(lanes, most.begin(), [](Pack each) { return hmax(each); });
  medium.grid().ranks().max(most);
  const auto range = [&](int n) { return std::max(most[n] + most[n + 1], 0.0); };
  return {most[kFlowRate],  most[kDensity],
          most[kModulus],   most[kShear],
          range(kPressure), std::max({range(kSound), range(kSound + 2), range(kSound + 4)})};
}

}  // namespace starstate::long_step
