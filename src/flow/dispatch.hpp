// Turns run-time choices into template arguments, outside the inner loops.
#pragma once

#include <variant>

#include "starstate/eos.hpp"

namespace starstate {

/// Calls use.operator()<D>().
template <class Use>
auto with_dimension(int dimension, Use&& use) {
  if (dimension == 1) return use.template operator()<1>();
  if (dimension == 2) return use.template operator()<2>();
  return use.template operator()<3>();
}

/// Calls use.operator()<D, Model>() for the dimension and the type of the equation of state.
template <class Use>
auto with_dimension_and_model(int dimension, const Eos& eos, Use&& use) {
  const auto with_model = [&]<class Model>(const Model&) {
    return with_dimension(dimension, [&]<int D>() { return use.template operator()<D, Model>(); });
  };
  return std::visit(with_model, eos);
}

}  // namespace starstate
