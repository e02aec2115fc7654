// A condition such as "x^2 + y^2 < 1 && y > 0", taken apart into formulas that are negative where
// it holds. A truth value says on which side of a surface a point is; these also say how far.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace starstate {

struct Condition {
  std::string formula;  ///< Empty if it has parts. It is never zero.
  std::vector<Condition> parts = {};
  bool needs_all = false;  ///< Of the parts, or else any one.
};

/// The text must be a valid Formula. A term that is a whole number of 0 or more at all the samples,
/// such as a product of comparisons, is a truth value, and holds where it is not 0. Any other holds
/// where it is negative. Throws InputError for a test of equality that encloses no sample.
Condition parse_condition(std::string_view text, std::span<const std::array<double, 3>> samples);

}  // namespace starstate
