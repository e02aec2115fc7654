// Fans whose isentrope is known in closed form, which leaves one quadrature for the velocity.
#pragma once

#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <optional>

#include "riemann/isentropes.hpp"

namespace starstate::riemann {

template <class Model>
class ExplicitFan {
 public:
  ExplicitFan(const Model& eos, const State& state, Effort& effort)
      : isentrope_(eos, state), effort_(effort), last_{0, isentrope_.start()} {}

  const IsentropePoint& start() const { return isentrope_.start(); }

  /// The state at this pressure, or nothing if the sound speed is lost on the way there.
  std::optional<WavePoint> at(double pressure) {
    if (pressure <= kNegligible * start().modulus) {
      if (const auto tail = isentrope_.power_law_tail()) return vacuum(*tail, pressure);
    }
    if (start().pressure - pressure < std::abs(last_.point.pressure - pressure)) {
      last_ = {0, start()};
      gain_ = 0;
    }
    const std::optional<Node> node = find(pressure);
    if (!node || !move_to(*node)) return std::nullopt;
    return node->point.with_gain(gain_).shifted(pressure);
  }

 private:
  static constexpr double kNegligible = 1e-130;
  static constexpr int kMaxIterations = 60;
  static constexpr int kMaxOvershoots = 6;
  static constexpr int kMaxDepth = 12;

  struct Node {
    double log_ratio;
    IsentropePoint point;
  };

  Node evaluate(double log_ratio) {
    ++effort_.eos_calls;
    return {log_ratio, isentrope_.at(log_ratio)};
  }

  std::optional<WavePoint> vacuum(double tail, double pressure) {
    if (!move_to(evaluate(tail))) return std::nullopt;
    const double remainder = 2 * last_.point.sound_speed() / (last_.point.stiffening - 1);
    return WavePoint{std::max(pressure, 0.0), 0, gain_ - remainder, 0, kInfinity, kInfinity};
  }

  std::optional<Node> find(double pressure) {
    Node node = last_;
    double low = -kInfinity;
    double high = 0;
    int overshoots = 0;
    for (int iteration = 0; iteration < kMaxIterations && overshoots < kMaxOvershoots;
         ++iteration) {
      const IsentropePoint& point = node.point;
      const double miss = std::abs(pressure - point.pressure) * (1 + std::abs(point.stiffening));
      if (miss <= effort_.reach * point.modulus) return node;
      (point.pressure > pressure ? high : low) = node.log_ratio;
      const double next = node.log_ratio + point.distance_to(pressure, iteration < 6 ? 0.02 : 1e-8);
      const Node trial = evaluate(next > low && next < high ? next : 0.5 * (low + high));
      if (trial.point.modulus > 0) {
        node = trial;
      } else {
        low = trial.log_ratio;
        ++overshoots;
      }
    }
    return std::nullopt;
  }

  bool move_to(const Node& node) {
    const double h = node.log_ratio - last_.log_ratio;
    if (h == 0) return true;
    const double scale = std::max(last_.point.sound_speed(), node.point.sound_speed());
    std::optional<double> integral;
    if (std::abs(h) < 0.1) integral = hermite(node, scale);
    gain_ += integral ? *integral : kronrod(last_.log_ratio, node.log_ratio, scale, kMaxDepth);
    last_ = node;
    return std::isfinite(gain_);
  }

  // Short stretches: the ends' values and slopes give order four, and the midpoint order six.
  std::optional<double> hermite(const Node& node, double scale) {
    const double h = node.log_ratio - last_.log_ratio;
    const double from = last_.point.sound_speed();
    const double to = node.point.sound_speed();
    const double slopes =
        0.5 * h * (from * (last_.point.stiffening - 1) - to * (node.point.stiffening - 1));
    const double fourth = h * (0.5 * (from + to) + slopes * (1.0 / 12));
    const double rate = 3 + std::abs(last_.point.stiffening) + std::abs(node.point.stiffening);
    if (square(square(rate * h)) < effort_.tolerance) return fourth;
    const double middle = evaluate(last_.log_ratio + 0.5 * h).point.sound_speed();
    const double sixth = h * (1.0 / 60) * (14 * (from + to) + 32 * middle + slopes);
    if (std::abs(sixth - fourth) <= effort_.tolerance * scale) return sixth;
    return std::nullopt;
  }

  // The 15-point Gauss-Kronrod rule, halving the stretch until it is exact.
  double kronrod(double from, double to, double scale, int depth) {
    const auto& abscissas = boost::math::quadrature::gauss_kronrod<double, 15>::abscissa();
    const auto& fine_weights = boost::math::quadrature::gauss_kronrod<double, 15>::weights();
    const auto& coarse_weights = boost::math::quadrature::gauss<double, 7>::weights();
    const double middle = 0.5 * (from + to);
    const double half = 0.5 * (to - from);
    constexpr std::size_t kPairs = kBatchSize / 2;
    Batch nodes;
    for (std::size_t i = 0; i < kPairs; ++i) {
      nodes[i] = middle - half * abscissas[i];
      nodes[kPairs + i] = middle + half * abscissas[i];
    }
    effort_.eos_calls += kBatchSize;
    const Batch speeds = isentrope_.sound_speeds(nodes);
    double fine = fine_weights[0] * speeds[0];  // The first pair is the midpoint twice.
    double coarse = coarse_weights[0] * speeds[0];
    for (std::size_t i = 1; i < kPairs; ++i) {
      fine += fine_weights[i] * (speeds[i] + speeds[kPairs + i]);
      if (i % 2 == 0) coarse += coarse_weights[i / 2] * (speeds[i] + speeds[kPairs + i]);
    }
    // The difference is the 7-point rule's error. The fine rule has 1.7 times its digits.
    if (!(std::abs(half * (fine - coarse)) > 0.03 * effort_.reach * scale)) return half * fine;
    if (depth == 0) return kNotANumber;
    return kronrod(from, middle, scale, depth - 1) + kronrod(middle, to, scale, depth - 1);
  }

  Isentrope<Model> isentrope_;
  Effort& effort_;
  Node last_;
  double gain_ = 0;
};

}  // namespace starstate::riemann
