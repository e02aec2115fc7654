// Sums over all ranks whose bits depend neither on the order of the terms nor on the rank count.
// Each term is rounded to 60 bits below the largest, and added as a pair of integers.
#pragma once

#include <vector>

#include "grid/parallel.hpp"

namespace starstate {

class ExactSums {
 public:
  explicit ExactSums(std::size_t count) : count_(count) {}

  void add(std::size_t sum, double term) { terms_.push_back({sum, term}); }

  /// Collective. A sum with a term that is not finite is NaN.
  std::vector<double> totals(const Communicator& ranks) const;

 private:
  struct Term {
    std::size_t sum = 0;
    double value = 0;
  };

  std::size_t count_;
  std::vector<Term> terms_;
};

}  // namespace starstate
