// The default method: a bracketed third-order iteration on the two wave curves.
#pragma once

#include "riemann/first_guess.hpp"
#include "riemann/medium.hpp"
#include "riemann/wave_point.hpp"

namespace starstate::riemann {

/// Without a `lookup` the result depends on the two sides alone, and mirrors bit for bit.
Solution solve_fast(const Flank& left, const Flank& right, const Lookup& lookup, Effort& effort);

}  // namespace starstate::riemann
