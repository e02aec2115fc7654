#include "materials/cold_curve.hpp"

#include <algorithm>
#include <cmath>

#include "materials/thresholds.hpp"

namespace starstate {
namespace {

// Up to the anchor's volume. Between them the energy is within 0.01 K of its line near rest.
constexpr int kNodes = 1024;

}  // namespace

ColdCurve::ColdCurve(const Eos& eos, const std::optional<Anchor>& anchor, double least_pressure)
    : eos_(eos), least_pressure_(least_pressure) {
  if (anchor) {
    integrate(*anchor);
  } else {
    table_ = std::get<Tabular>(eos_).table.get();
  }
  if (rest_density(eos_)) follow_zero_pressure();
}

// By the classical Runge-Kutta method, from the anchor in both directions.
void ColdCurve::integrate(const Anchor& anchor) {
  cv_ = anchor.cv;
  nodes_per_volume_ = kNodes * anchor.density;
  const auto pressure_at = [&](double node, double energy) {
    return pressure(eos_, nodes_per_volume_ / node, energy);
  };
  const auto next = [&](int node, int toward, double energy) {
    const double step = toward / nodes_per_volume_;
    const double first = pressure_at(node, energy);
    const double second = pressure_at(node + 0.5 * toward, energy - 0.5 * step * first);
    const double third = pressure_at(node + 0.5 * toward, energy - 0.5 * step * second);
    const double fourth = pressure_at(node + toward, energy - step * third);
    return energy - step * (first + 2 * (second + third) + fourth) / 6;
  };
  cold_energies_.assign(kNodes + 1, anchor.energy);
  const double densest = kNearestPole * max_density(eos_);
  for (int node = kNodes; node > 0; --node) {
    const double energy = cold_energies_[node];
    const bool goes_on = nodes_per_volume_ < densest * (node - 1) && node > 2;
    cold_energies_[node - 1] = goes_on ? next(node, -1, energy) : energy;
  }
  const bool cracks = std::visit([]<class Model>(const Model&) { return !Swells<Model>; }, eos_);
  for (int node = kNodes; node < kNodes / kVaporOfSolid; ++node) {
    const double energy = next(node, 1, cold_energies_.back());
    if (cracks && pressure_at(node + 1, energy) > pressure_at(node, cold_energies_.back())) break;
    cold_energies_.push_back(energy);
  }
  thinnest_ = nodes_per_volume_ / static_cast<double>(cold_energies_.size() - 1);
}

void ColdCurve::follow_zero_pressure() {
  constexpr double kStep = 0.002;
  constexpr int kColder = 50;
  const double rest = *rest_density(eos_);
  for (int n = -kColder; n * kStep < 1 - kVaporOfSolid; ++n) {
    const double density = std::min(rest * (1 - n * kStep), kNearestPole * max_density(eos_));
    const double energy = starstate::specific_energy(eos_, density, 0);
    const RestState state{density, energy, unbroken_temperature(energy, density)};
    if (n <= 0 && state.temperature <= 0) at_rest_.clear();
    if (at_rest_.empty() ||
        (energy > at_rest_.back().energy && state.temperature > at_rest_.back().temperature))
      at_rest_.push_back(state);
  }
  if (at_rest_.size() < 2) at_rest_.clear();
}

double ColdCurve::cold_energy(double density) const {
  if (!(density > thinnest_)) return cold_energies_.back();
  const double place = nodes_per_volume_ / density;
  const std::size_t node = std::min(static_cast<std::size_t>(place), cold_energies_.size() - 2);
  return cold_energies_[node] +
         (place - static_cast<double>(node)) * (cold_energies_[node + 1] - cold_energies_[node]);
}

double ColdCurve::unbroken_temperature(double specific_energy, double density) const {
  if (table_ != nullptr) return table_->temperature(density, specific_energy);
  return (specific_energy - cold_energy(density)) / cv_;
}

// Stretched past its greatest tension, it holds none.
bool ColdCurve::has_cracked(double specific_energy, double density) const {
  if (at_rest_.empty() || density >= at_rest_.front().density) return false;
  return pressure(eos_, std::max(density, thinnest_), specific_energy) <
         (density < thinnest_ ? 0 : least_pressure_);
}

double ColdCurve::along_rest(double RestState::*given, double value,
                             double RestState::*sought) const {
  const auto above =
      std::ranges::upper_bound(at_rest_.begin() + 1, at_rest_.end() - 1, value, {}, given);
  const RestState& below = *(above - 1);
  return below.*sought + (value - below.*given) / ((*above).*given - below.*given) *
                             ((*above).*sought - below.*sought);
}

double ColdCurve::temperature(double specific_energy, double density) const {
  const double unbroken = unbroken_temperature(specific_energy, density);
  if (at_rest_.empty() || (unbroken >= 0 && !has_cracked(specific_energy, density)))
    return std::max(unbroken, 0.0);
  if (density >= at_rest_.front().density) return 0;
  const double energy = std::min(specific_energy, at_rest_.back().energy);
  return std::max({along_rest(&RestState::energy, energy, &RestState::temperature), unbroken, 0.0});
}

double ColdCurve::specific_energy(double temperature, double density) const {
  const double unbroken = table_ != nullptr ? table_->specific_energy(density, temperature)
                                            : cold_energy(density) + cv_ * temperature;
  if (!has_cracked(unbroken, density) || temperature > at_rest_.back().temperature) return unbroken;
  return std::min(along_rest(&RestState::temperature, temperature, &RestState::energy), unbroken);
}

std::optional<double> ColdCurve::density_at_rest(double temperature) const {
  if (at_rest_.empty() || temperature > at_rest_.back().temperature) return std::nullopt;
  return along_rest(&RestState::temperature, temperature, &RestState::density);
}

}  // namespace starstate
