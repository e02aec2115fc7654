#include "flow/smooth_span.hpp"

#include <algorithm>
#include <cmath>

#include "flow/thresholds.hpp"

namespace starstate {
namespace {

constexpr int kSamples = 16;     // Within a step.
constexpr int kStepsAround = 8;  // On either side of it.

// A value that is not a number is passed over; the run refuses it if a stage meets it.
struct Range {
  double least = NAN;
  double most = NAN;

  void take_in(double value) {
    least = std::fmin(least, value);
    most = std::fmax(most, value);
  }
};

// The farthest that it strays from its chord. What it passes through widens the range.
double bow_of(const Signal& signal, double start, double span, Range& range) {
  const double first = signal.value_at(start);
  const double last = signal.value_at(start + span);
  double bow = 0;
  const auto try_at = [&](double time) {
    const double value = signal.value_at(time);
    range.take_in(value);
    bow = std::fmax(bow, std::abs(value - std::lerp(first, last, (time - start) / span)));
  };
  for (int n = 1; n < kSamples; ++n) try_at(start + span * n / kSamples);
  double before = start;
  for (auto marked = std::ranges::upper_bound(signal.marked_times, start);
       marked != signal.marked_times.end() && *marked < start + span; ++marked) {
    try_at(0.5 * (before + *marked));
    try_at(before = *marked);
  }
  if (before > start) try_at(0.5 * (before + start + span));
  return bow;
}

}  // namespace

double smooth_span(const Signal& signal, double time, double longest) {
  Range range;
  for (int n = -kStepsAround; n <= kStepsAround; ++n)
    range.take_in(signal.value_at(std::max(time + n * longest, 0.0)));
  for (auto marked = std::ranges::upper_bound(signal.marked_times, time - kStepsAround * longest);
       marked != signal.marked_times.end() && *marked < time + kStepsAround * longest; ++marked)
    range.take_in(signal.value_at(*marked));
  constexpr double kRounding = 1e-12;
  double span = longest;
  for (int halvings = 0; halvings < kInflowHalvings; ++halvings, span /= 2) {
    const double bow = bow_of(signal, time, span, range);
    if (!(bow > kInflowBow * (range.most - range.least) + kRounding * std::abs(range.most))) break;
  }
  return span;
}

}  // namespace starstate
