// Units of time and of power, as people write them in headings and comments. Nothing is converted.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace starstate {

/// Split at spaces and punctuation, the underscore included.
std::vector<std::string_view> words_in(std::string_view text);

/// Such as "us", "kW" or "Milliseconds".
bool is_unit(std::string_view word);

/// The units other than seconds and watts that a heading or a comment gives to a column. One that
/// follows a number, as in "a pulse of 10 us", is that number's alone.
std::vector<std::string> scaled_units_in(std::string_view text);

}  // namespace starstate
