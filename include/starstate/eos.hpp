// Thermodynamics of any built-in equation of state, one state at a time.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "starstate/eos/registry.hpp"

namespace starstate {

/// The model's name in a deck.
std::string_view eos_name(const Eos& eos);

double pressure(const Eos& eos, double density, double specific_energy);
double specific_energy(const Eos& eos, double density, double pressure);
double sound_speed_squared(const Eos& eos, double density, double pressure);
double max_density(const Eos& eos);
double lowest_pressure(const Eos& eos);
/// Of a solid, at zero pressure. Nothing for a model that does not say, or for a gas.
std::optional<double> rest_density(const Eos& eos);
/// Nothing unless its constants make it one.
std::optional<PerfectGas> perfect_gas_of(const Eos& eos);

/// Why the model's constants are impossible, or nothing if they are sound.
std::optional<std::string> parameter_error(const Eos& eos);

/// Why the state lies outside the model's domain, or nothing if it lies inside.
std::optional<std::string> domain_error(const Eos& eos, double density, double pressure);

}  // namespace starstate
