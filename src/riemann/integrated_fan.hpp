// Fans in any equation of state. The variable of integration is ln(density), in which the equations
// stay regular both towards a vacuum and where the sound speed is lost.
#pragma once

#include <array>
#include <cstddef>

#include "riemann/runge_kutta.hpp"
#include "riemann/wave_point.hpp"

namespace starstate::riemann {

/// A state with its stiffening, by a finite difference along the isentrope.
template <class Model>
IsentropePoint differenced_point(const Model& eos, double density, double pressure) {
  const double modulus = eos.bulk_modulus(density, pressure);
  const double h = 1e-6 * (1 - density / eos.max_density());
  const double ratio = eos.bulk_modulus(density * (1 + h), pressure + h * modulus) / modulus;
  return {density, pressure, modulus, std::isfinite(ratio) ? (ratio - 1) / h : 1};
}

template <class Model>
class IntegratedFan {
 public:
  IntegratedFan(const Model& eos, const IsentropePoint& start, Effort& effort)
      : eos_(eos), effort_(effort) {
    nodes_[0] = {start, 0, 0.05};
  }

  /// The state at this pressure, or the end of the isentrope if that comes first.
  WavePoint at(double pressure) {
    if (pressure <= end_pressure_) return end();
    std::size_t above = count_ - 1;
    while (above > 0 && nodes_[above].point.pressure < pressure) --above;
    Node node = nodes_[above];
    for (int step = 0; step < kMaxSteps; ++step) {
      const WavePoint here = node.point.with_gain(node.gain);
      if (here.reaches(pressure, effort_)) return here.shifted(pressure);
      if (is_exhausted(node)) {
        if (pressure < here.pressure) break;
        WavePoint last = here;
        last.pressure = pressure;
        return last;
      }
      advance(node, node.point.distance_to(pressure));
      store(node);
    }
    end_pressure_ = nodes_[count_ - 1].point.pressure;
    return end();
  }

 private:
  static constexpr int kMaxSteps = 100000;

  struct Node {
    IsentropePoint point;
    double gain;
    double step;  // the longest to try from here
  };

  WavePoint end() const { return nodes_[count_ - 1].point.with_gain(nodes_[count_ - 1].gain); }

  // Nothing that a double can resolve is left of the pressure, the sound speed or the density.
  bool is_exhausted(const Node& node) const {
    const IsentropePoint& start = nodes_[0].point;
    const IsentropePoint& point = node.point;
    return node.step < 1e-13 || point.modulus < 1e-13 * std::abs(point.pressure) ||
           point.sound_speed() < 1e-12 * start.sound_speed() ||
           point.density < 1e-60 * start.density || point.modulus * point.density < 1e-290;
  }

  // Takes one step, or only shortens the next one if this was not accurate enough.
  void advance(Node& node, double distance) const {
    const IsentropePoint from = node.point;
    const auto rate = [&](double log_ratio, double pressure) -> FanValues {
      if (!(pressure > eos_.lowest_pressure())) return {kNotANumber, kNotANumber};
      const double density = from.density * std::exp(log_ratio);
      const double modulus = eos_.bulk_modulus(density, pressure);
      return {modulus, std::sqrt(modulus / density)};
    };
    effort_.eos_calls += 7;
    const double h = std::clamp(distance, -node.step, node.step);
    const auto [values, error] =
        cash_karp_step(rate, 0, {from.pressure, node.gain}, {from.modulus, from.sound_speed()}, h);
    const IsentropePoint to =
        values.state > eos_.lowest_pressure()
            ? differenced_point(eos_, from.density * std::exp(h), values.state)
            : IsentropePoint{};
    const double excess = std::max(std::abs(error.gain) / nodes_[0].point.sound_speed(),
                                   std::abs(error.state) / from.modulus) /
                          std::max(0.03 * effort_.tolerance, kEpsilon);
    if (!(to.modulus > 0) || std::isnan(excess)) {
      node.step = 0.25 * std::abs(h);
      return;
    }
    const double step = std::abs(h) * std::clamp(0.9 * std::pow(excess, -0.2), 0.2, 5.0);
    if (excess > 1) {
      node.step = step;
    } else {
      node = {to, values.gain, std::abs(h) < node.step ? node.step : step};
    }
  }

  // Once the store is full, its last place follows the lowest point.
  void store(const Node& node) {
    if (node.point.density >= nodes_[count_ - 1].point.density) return;
    count_ = std::min(count_ + 1, nodes_.size());
    nodes_[count_ - 1] = node;
  }

  const Model& eos_;
  Effort& effort_;
  double end_pressure_ = -kInfinity;
  std::size_t count_ = 1;
  std::array<Node, 128> nodes_;  // left unset: most fans use few
};

}  // namespace starstate::riemann
