// Numbers as people type them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace starstate {

/// A finite decimal number, whatever the locale. A leading zero is not octal, and Fortran's 1.0d5
/// is 1e5.
std::optional<double> parse_number(std::string_view text);

/// Names the cause when parse_number gives nothing.
std::string why_not_a_number(std::string_view text);

}  // namespace starstate
