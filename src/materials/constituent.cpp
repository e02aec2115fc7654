#include "materials/constituent.hpp"

#include <algorithm>
#include <cmath>

#include "materials/thresholds.hpp"

namespace starstate {
namespace {

// A liquid whose formula ends at a lowest pressure has no cold curve: as its energy there runs out,
// so does its volume.
double least_energy_of(const MaterialLaw& law) {
  const double lowest = lowest_pressure(law.eos);
  if (!std::isfinite(lowest) || lowest >= 0) return -kInfinity;
  const double densest = std::min(max_density(law.eos), law.typical_density / kDeepVacuum);
  return std::lerp(specific_energy(law.eos, densest, lowest),
                   specific_energy(law.eos, law.typical_density, lowest), kColdestLiquid);
}

// A speck of solid whose energy has fallen far below zero would shrink to the pole of its equation
// of state to shed its tension. Its sound speed there would stop the run.
double densest_at_rest_of(const MaterialLaw& law) {
  return std::isfinite(lowest_pressure(law.eos)) ? kInfinity : kDensestAtRest * law.typical_density;
}

void follow_isentrope(const PerfectGas& gas, Path& path, double pressure) {
  const double mass = path.start.mass;
  const double work = (gas.gamma - 1) * (path.energy - gas.formation_energy * mass);  // p V
  const double before = path.start.volume - gas.covolume * mass;
  const double adiabatic = before * std::pow(work / (before * pressure), 1 / gas.gamma);
  const double cooled = std::max(work, mass * path.hottest / gas.gamma) / pressure;
  const double free_volume = std::min(adiabatic, cooled);
  path.volume = free_volume + gas.covolume * mass;
  path.energy = pressure * free_volume / (gas.gamma - 1) + gas.formation_energy * mass;
  path.compliance = cooled < adiabatic ? cooled / pressure : adiabatic / (gas.gamma * pressure);
}

// Newton's method on the enthalpy, which for a stiffened gas is linear in the volume. A piece that
// is denser than it started stores work in its cold curve too, and so keeps all of that work.
template <class Model>
void follow_enthalpy(const Model& eos, const MaterialLaw& law, Path& path, double pressure) {
  const Bounds& bounds = law.bounds;
  const double mass = path.start.mass;
  const double enthalpy = path.energy + pressure * path.start.volume;
  const double least = path.least_energy * mass;
  const double most = std::max({path.energy, least, kHottestEnergy * path.hottest * mass});
  const double dense = std::min(path.start.volume, mass / law.typical_density);
  const auto energy_at = [&](double volume) {
    const double stored = std::max(pressure, 0.0) * std::max(dense - volume, 0.0);
    return std::clamp(enthalpy - pressure * volume, least, most + stored);
  };
  double smallest = mass / bounds.max_density;
  double largest = kLargestFactor * kLargestFactor;  // No cell is so large.
  double volume = std::max(path.volume, smallest);
  double modulus = 0;
  double gruneisen = 0;
  for (int n = 0; n < kMostIterations; ++n) {
    const double density = mass / volume;
    const double held = energy_at(volume);
    const double energy = held / volume;
    const double own = eos.pressure_from_energy_density(density, energy);
    modulus =
        std::max(eos.bulk_modulus(density, pressure), density * bounds.min_sound_speed_squared);
    gruneisen = (eos.pressure_from_energy_density(density, energy + modulus) - own) / modulus;
    if (held == least || held == most) {  // The modulus at constant energy.
      modulus = std::max(modulus - gruneisen * pressure, modulus / kLargestFactor);
      gruneisen = 0;
    }
    const double step = volume * (own - pressure) / modulus;
    if (std::abs(step) < kVolumeTolerance * volume) {
      volume += step;
      break;
    }
    (step > 0 ? smallest : largest) = volume;
    if (largest - smallest < kVolumeTolerance * volume) break;
    volume = std::clamp(volume + step, volume / kLargestFactor, volume * kLargestFactor);
    if (volume <= smallest || volume >= largest) volume = 0.5 * (smallest + largest);
  }
  path.volume = volume;
  path.energy = energy_at(volume);
  path.is_held = path.energy != enthalpy - pressure * volume;
  const double heating = gruneisen * (volume - path.start.volume - path.growth);
  path.compliance = std::max(volume + heating, volume / kLargestFactor) / modulus;
}

}  // namespace

Constituent::Constituent(int number, const Material& material, const MaterialLaw& law)
    : number_(number),
      law_(&law),
      is_void_(material.is_void),
      is_condensed_(material.is_condensed()),
      gas_(is_void_ ? std::nullopt : perfect_gas_of(law.eos)),
      least_energy_(least_energy_of(law)),
      densest_at_rest_(densest_at_rest_of(law)) {}

Constituent::Thermo Constituent::thermo(const Piece& piece) const {
  const Bounds& bounds = law_->bounds;
  const double per_volume = 1 / piece.volume;
  const double density = std::min(piece.mass * per_volume, bounds.max_density);
  const auto evaluate = [&](const auto& eos) -> Thermo {
    const double pressure = eos.pressure_from_energy_density(density, piece.energy * per_volume);
    return {pressure, std::max(eos.bulk_modulus(density, pressure),
                               density * bounds.min_sound_speed_squared)};
  };
  return std::visit(evaluate, law_->eos);
}

double Constituent::energy_density(double density, double pressure) const {
  if (is_void_) return 0;
  return std::visit([&](const auto& eos) { return eos.energy_density(density, pressure); },
                    law_->eos);
}

std::array<double, 2> Constituent::at_pressure(double density, double pressure) const {
  if (is_void_) return {};
  const auto evaluate = [&](const auto& eos) {
    const auto [energy, modulus] = response_of(eos, density, pressure);
    return std::array{energy, std::max(modulus, density * law_->bounds.min_sound_speed_squared)};
  };
  return std::visit(evaluate, law_->eos);
}

// A gas with no energy would have no volume.
double Constituent::coldest(const Piece& piece) const {
  if (is_condensed_) return least_energy_ * piece.mass;
  const Bounds& bounds = law_->bounds;
  double least = piece.volume * energy_density(piece.density(), bounds.min_pressure);
  if (gas_)
    least = std::max(least, piece.mass * (gas_->formation_energy + bounds.min_sound_speed_squared));
  return least + (1 - kLargestHeatLoss) * std::max(piece.energy - least, 0.0);
}

void Constituent::follow(Path& path, double pressure) const {
  path.energy = std::max(path.start.energy + pressure * path.growth, path.coldest);
  if (gas_) return follow_isentrope(*gas_, path, pressure);
  if (path.strength > 0) {
    path.excess =
        thermo({number_, path.start.volume, path.start.mass, path.energy}).pressure - pressure;
    if (std::abs(path.excess) < path.strength) {
      path.volume = path.start.volume;
      path.compliance = 0;
      path.is_held = false;
      return;
    }
    path.excess = std::copysign(path.strength, path.excess);
  }
  path.least_energy = least_energy_;
  std::visit([&](const auto& eos) { follow_enthalpy(eos, *law_, path, pressure + path.excess); },
             law_->eos);
}

Constituents constituents_of(const Materials& materials, const MaterialLaws& laws) {
  Constituents all;
  for (int m = 0; m < std::ssize(materials); ++m) all.emplace_back(m, materials[m], laws[m]);
  return all;
}

}  // namespace starstate
