// What the heading of a column says that the column holds, by the names that people give it.
#pragma once

#include <string_view>

namespace starstate {

/// Such as "time" for "t (ms)", or "velocity" for "Speed". Empty if the heading does not say.
std::string_view quantity_named_by(std::string_view heading);

}  // namespace starstate
