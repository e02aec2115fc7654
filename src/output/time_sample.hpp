#pragma once

namespace starstate {

struct TimeSample {
  double time = 0;
  double value = 0;
};

}  // namespace starstate
