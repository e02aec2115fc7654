// The solver of Ma et al.: a secant iteration on the star pressure, with any of their methods.
#pragma once

#include <array>
#include <optional>

#include "riemann/first_guess.hpp"
#include "riemann/medium.hpp"
#include "riemann/stepped_fan.hpp"

namespace starstate::riemann {

class PaperMethod {
 public:
  explicit PaperMethod(const Options& options);

  Solution solve(const Flank& left, const Flank& right, const Lookup& lookup, Effort& effort);

 private:
  Stepping stepping_;
  std::array<Trajectory, 2> trajectories_;
};

}  // namespace starstate::riemann
