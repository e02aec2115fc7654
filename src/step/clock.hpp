#pragma once

namespace starstate {

struct Clock {
  double time = 0;
  double steps = 0;  ///< Whole; a real, as all of a checkpoint's numbers are.
  double last_dt = 0;
};

}  // namespace starstate
