// A medium as the solver uses it: built-in and custom equations of state behind one set of calls.
#pragma once

#include <variant>

#include "starstate/riemann.hpp"

namespace starstate::riemann {

/// Gives a CustomEos the functions of a built-in model.
struct CustomModel {
  const CustomEos* eos;

  double energy_density(double density, double pressure) const {
    return density * eos->specific_energy(density, pressure);
  }
  double bulk_modulus(double density, double pressure) const {
    return density * eos->sound_speed_squared(density, pressure);
  }
  double max_density() const { return eos->max_density(); }
  double lowest_pressure() const { return eos->lowest_pressure(); }
};

template <class Variant>
struct WithCustomModel;
template <class... Models>
struct WithCustomModel<std::variant<Models...>> {
  using Type = std::variant<Models..., CustomModel>;
};
using AnyModel = WithCustomModel<Eos>::Type;

struct Substance {
  /// Throws std::invalid_argument for impossible constants.
  explicit Substance(Medium source);

  /// Likewise.
  void redefine(const Eos& eos, double min_pressure);

  /// Throws std::domain_error, naming `side` and the medium, for the state's fault.
  [[noreturn]] void refuse(const State& state, const char* side) const;

  Medium medium;
  AnyModel model;
  double max_density = 0;
  double lowest_pressure = 0;

 private:
  void take_in_medium();
};

/// One side of a problem.
struct Flank {
  const Substance& substance;
  const State& state;
  const char* name;

  /// No fan goes below this. A side that is already below its min_pressure cannot expand.
  double floor() const {
    return std::max(substance.lowest_pressure,
                    std::min(substance.medium.min_pressure, state.pressure));
  }

  /// Checks all that can be known without evaluating the equation of state.
  void check_bounds() const {
    const bool inside = state.density > 0 && state.density < substance.max_density &&
                        state.pressure > substance.lowest_pressure && state.pressure < kInfinity &&
                        std::isfinite(state.velocity);
    if (!inside) substance.refuse(state, name);
  }
  void check_stiffness(double stiffness) const {
    if (!(stiffness > 0 && stiffness < kInfinity)) substance.refuse(state, name);
  }
};

}  // namespace starstate::riemann
