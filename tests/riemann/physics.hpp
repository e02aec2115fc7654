// Checks of a solution against the conservation laws, which share no code with the solver.
#pragma once

#include <string>

#include "riemann/cases.hpp"

namespace starstate::riemann::cases {

/// The largest speed of the problem: sound, or the flow's own.
double speed_scale(const std::vector<Medium>& media, const Problem& problem,
                   const Solution& solution);

/// The first law that the solution breaks by more than `tolerance`, or an empty string. Shocks
/// must obey the jump conditions and compress; fans must follow de = -p dv and du = c d ln(rho).
std::string broken_law(const std::vector<Medium>& media, const Problem& problem,
                       const Solution& solution, double tolerance);

}  // namespace starstate::riemann::cases
