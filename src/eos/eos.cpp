#include "starstate/eos.hpp"

#include <cmath>
#include <sstream>

namespace starstate {
namespace {

template <class... Parts>
std::string sentence(const Parts&... parts) {
  std::ostringstream text;
  (text << ... << parts);
  return text.str();
}

}  // namespace

std::string_view eos_name(const Eos& eos) {
  return std::visit([]<EosModel Model>(const Model&) { return Model::kName; }, eos);
}

double pressure(const Eos& eos, double density, double specific_energy) {
  const double energy = density * specific_energy;
  return std::visit(
      [&](auto& model) { return model.pressure_from_energy_density(density, energy); }, eos);
}

double specific_energy(const Eos& eos, double density, double pressure) {
  return std::visit([&](auto& model) { return model.energy_density(density, pressure); }, eos) /
         density;
}

double sound_speed_squared(const Eos& eos, double density, double pressure) {
  return std::visit([&](auto& model) { return model.bulk_modulus(density, pressure); }, eos) /
         density;
}

double max_density(const Eos& eos) {
  return std::visit([](auto& model) { return model.max_density(); }, eos);
}

double lowest_pressure(const Eos& eos) {
  return std::visit([](auto& model) { return model.lowest_pressure(); }, eos);
}

std::optional<double> rest_density(const Eos& eos) {
  const auto own = []<class Model>(const Model& model) -> std::optional<double> {
    if constexpr (HasRestDensity<Model>) {
      if (model.lowest_pressure() < 0) return model.rest_density();
    }
    return std::nullopt;
  };
  return std::visit(own, eos);
}

std::optional<PerfectGas> perfect_gas_of(const Eos& eos) {
  const auto gas = []<class Model>(const Model& model) -> std::optional<PerfectGas> {
    if constexpr (MayBePerfectGas<Model>) return model.as_perfect_gas();
    return std::nullopt;
  };
  return std::visit(gas, eos);
}

std::optional<std::string> parameter_error(const Eos& eos) {
  const auto check = []<class Model>(const Model& model) -> std::optional<std::string> {
    for (const auto& parameter : Model::parameters()) {
      const double value = model.*parameter.member;
      if (!std::isfinite(value) || value <= parameter.above) {
        return sentence(parameter.key, " = ", value, " is outside the range of ", Model::kName);
      }
    }
    if constexpr (requires { model.contradiction(); }) {
      if (const std::string_view fault = model.contradiction(); !fault.empty())
        return std::string(fault);
    }
    return std::nullopt;
  };
  return std::visit(check, eos);
}

std::optional<std::string> domain_error(const Eos& eos, double density, double pressure) {
  if (!std::isfinite(density) || !std::isfinite(pressure)) {
    return sentence("density ", density, " and pressure ", pressure, " must be finite");
  }
  if (density <= 0) return sentence("density ", density, " must be positive");
  if (density >= max_density(eos)) {
    return sentence("density ", density, " must be below ", max_density(eos),
                    ", the limit of this ", eos_name(eos));
  }
  if (pressure <= lowest_pressure(eos)) {
    return sentence("pressure ", pressure, " must be above ", lowest_pressure(eos) + 0.0,
                    ", the limit of this ", eos_name(eos));
  }
  if (!(sound_speed_squared(eos, density, pressure) > 0)) {
    return sentence("this ", eos_name(eos), " has no real sound speed at density ", density,
                    " and pressure ", pressure);
  }
  return std::nullopt;
}

}  // namespace starstate
