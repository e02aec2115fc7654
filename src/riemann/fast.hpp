// The default method: a bracketed third-order iteration on the two wave curves.
#pragma once

#include <optional>

#include "riemann/medium.hpp"
#include "riemann/wave_point.hpp"

namespace starstate::riemann {

/// Without a `guess` the result depends on the two sides alone, and mirrors bit for bit.
Solution solve_fast(const Flank& left, const Flank& right, std::optional<double> guess,
                    Effort& effort);

}  // namespace starstate::riemann
