// How long a step may be if it is not to miss anything of a prescribed signal. The stages sample
// the signal at the step's ends, and so take it to be linear in between. The step is halved until
// that is nearly so, measured against the signal's range in the steps around.
#pragma once

#include <functional>
#include <span>

namespace starstate {

struct Signal {
  std::function<double(double)> value_at;
  /// In increasing order, times at which it may do something too brief for even samples to find.
  std::span<const double> marked_times;
};

double smooth_span(const Signal& signal, double time, double longest);

}  // namespace starstate
