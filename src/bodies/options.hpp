// The rigid bodies of a deck.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "geometry/shapes.hpp"
#include "text/time_series.hpp"

namespace starstate {

struct BodyOptions {
  std::string name;
  Shape shape;  ///< Where it starts.
  /// By axis. A free body starts with the first value.
  std::array<TimeSeries, 3> velocity{TimeSeries(1), TimeSeries(1), TimeSeries(1)};
  std::optional<double> density = {};  ///< With one, it is free to translate.

  double top_speed(int axis) const {
    double top = 0;
    for (const TimePoint& point : velocity[axis]) top = std::max(top, std::abs(point.value));
    return top;
  }
  bool is_fixed() const { return !density && top_speed(0) + top_speed(1) + top_speed(2) == 0; }
};

using BodyList = std::vector<BodyOptions>;

inline constexpr int kMaxBodies = 255;

}  // namespace starstate
