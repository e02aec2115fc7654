#include "riemann/medium.hpp"

#include <sstream>
#include <stdexcept>
#include <utility>

namespace starstate::riemann {
namespace {

AnyModel model_of(const Medium& medium) {
  if (medium.custom_eos) return CustomModel{medium.custom_eos.get()};
  if (const auto error = parameter_error(medium.eos)) {
    throw std::invalid_argument(medium.name + ": " + *error);
  }
  const auto exact = []<class Model>(Model model) {
    if constexpr (HasVaporBranch<Model>) model.vapor_density = 0;
    if constexpr (HasVaporSoftening<Model>) model.vapor_softening = 0;
    return AnyModel(model);
  };
  return std::visit(exact, medium.eos);
}

}  // namespace

Substance::Substance(Medium source) : medium(std::move(source)) { take_in_medium(); }

void Substance::redefine(const Eos& eos, double min_pressure) {
  medium.eos = eos;
  medium.min_pressure = min_pressure;
  medium.custom_eos.reset();
  take_in_medium();
}

void Substance::take_in_medium() {
  model = model_of(medium);
  max_density = std::visit([](const auto& eos) { return eos.max_density(); }, model);
  lowest_pressure = std::visit([](const auto& eos) { return eos.lowest_pressure(); }, model);
  if (!(medium.min_pressure < kInfinity)) {
    throw std::invalid_argument(medium.name + ": min_pressure must be a number");
  }
}

void Substance::refuse(const State& state, const char* side) const {
  std::ostringstream text;
  text << "the " << side << " state (" << medium.name << "): ";
  const std::optional<std::string> error =
      medium.custom_eos ? std::nullopt : domain_error(medium.eos, state.density, state.pressure);
  if (error) {
    text << *error;
  } else if (!std::isfinite(state.velocity)) {
    text << "velocity " << state.velocity << " must be finite";
  } else {
    text << "density " << state.density << " and pressure " << state.pressure
         << " lie outside the domain of its equation of state";
  }
  throw std::domain_error(text.str());
}

}  // namespace starstate::riemann
