// A condition such as "x^2 + y^2 < 1 && y > 0", taken apart into formulas that are negative where
// it holds. A truth value says on which side of a surface a point is; these also say how far.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace starstate {

struct Condition {
  std::string formula;  ///< Empty if it has parts.
  std::vector<Condition> parts = {};
  bool needs_all = false;  ///< Of the parts, or else any one.
};

/// The text must be a valid Formula. One that compares nothing holds where it is negative. Throws
/// InputError for a test of equality, which encloses nothing.
Condition parse_condition(std::string_view text);

}  // namespace starstate
