#include "riemann/fast.hpp"

#include "riemann/bracket.hpp"
#include "riemann/wave_curve.hpp"

namespace starstate::riemann {
namespace {

constexpr int kMaxIterations = 400;
/// From here on every other step bisects, whatever the curves suggest.
constexpr int kPatience = 16;

struct Pair {
  WavePoint left;
  WavePoint right;
};

/// Where the curves would meet if each pressure were quadratic in velocity; NaN if they would not.
double quadratic_guess(const Pair& start, double closing_speed) {
  const auto& [left, right] = start;
  const double left_curvature = 0.5 * left.bend * left.impedance * left.impedance;
  const double right_curvature = 0.5 * right.bend * right.impedance * right.impedance;
  // The sides gain mean + offset and mean - offset.
  const double mean = 0.5 * closing_speed;
  const double a = left_curvature - right_curvature;
  const double b =
      (left.impedance + right.impedance) + (left_curvature + right_curvature) * closing_speed;
  const double c =
      (left.pressure - right.pressure) + mean * ((left.impedance - right.impedance) + a * mean);
  const double offset = -2 * c / (b + std::sqrt(b * b - 4 * a * c));
  const double left_gain = mean + offset;
  const double right_gain = mean - offset;
  const double left_slope = left.impedance + 2 * left_curvature * left_gain;
  const double right_slope = right.impedance + 2 * right_curvature * right_gain;
  if (!(left_slope > 0 && right_slope > 0)) return kNotANumber;
  // The softer side knows the pressure better.
  return left_slope < right_slope || (left_slope == right_slope && left.pressure < right.pressure)
             ? left.pressure + 0.5 * (left.impedance + left_slope) * left_gain
             : right.pressure + 0.5 * (right.impedance + right_slope) * right_gain;
}

/// The first pressure to try when a fan is too deep for quadratic_guess.
double deep_guess(const Pair& start, double closing_speed, double floor) {
  const auto& [left, right] = start;
  const double acoustic = ((right.impedance * left.pressure + left.impedance * right.pressure) +
                           left.impedance * right.impedance * closing_speed) /
                          (left.impedance + right.impedance);
  const auto [lower, higher] = std::minmax(left.pressure, right.pressure);
  if (acoustic > floor) return acoustic;
  return floor + 0.2 * ((lower > floor ? lower : higher) - floor);
}

/// The next pressure, from Newton's `step` and the `bend` of the Riemann function.
double third_order_step(double pressure, double step, double bend, double floor) {
  const double departure = bend * step;
  const double height = pressure - floor;
  if (std::abs(departure) > 0.05 && height > 0 && height * bend < 3) {
    // Strong shocks and deep fans both follow a power of the height above the floor.
    const double power = std::max(1 - height * bend, 1e-4);
    return floor + height * std::pow(std::max(1 + power * step / height, 0.0), 1 / power);
  }
  return pressure + (departure > 0 ? step * (1 + 0.5 * departure) : step / (1 - 0.5 * departure));
}

/// Shocks and fans agree to second order in their strength.
WavePoint weak_wave(const WavePoint& start, double pressure) {
  const double change = pressure - start.pressure;
  WavePoint point = start.shifted(pressure);
  point.density +=
      start.density * (start.compliance * change) * ((start.compliance - start.bend) * change);
  return point;
}

class Iteration {
 public:
  Iteration(const Flank& left, const Flank& right, Effort& effort)
      : left_(left, effort),
        right_(right, effort),
        left_velocity_(left.state.velocity),
        right_velocity_(right.state.velocity),
        effort_(effort),
        bracket_{std::max(left.floor(), right.floor())} {}

  Solution solve(const Lookup& lookup) {
    const Pair start{left_.start(), right_.start()};
    if (closing_speed() == 0 && start.left.pressure == start.right.pressure) {
      return {Status::kOk, left_state(start.left), right_state(start.right)};
    }
    const double pressure = quadratic_guess(start, closing_speed());
    if (pressure >= bracket_.floor && is_weak(start.left, start.right, pressure) &&
        is_weak(start.right, start.left, pressure)) {
      return join({weak_wave(start.left, pressure), weak_wave(start.right, pressure)}, Status::kOk);
    }
    const std::optional<double> guess = looked_up(lookup, start.left, start.right, pressure);
    if (guess && bracket_.holds(*guess)) return iterate(*guess);
    if (bracket_.holds(pressure)) return iterate(pressure);
    return iterate(deep_guess(start, closing_speed(), bracket_.floor));
  }

 private:
  double closing_speed() const { return left_velocity_ - right_velocity_; }
  State left_state(const WavePoint& point) const {
    return {point.density, left_velocity_ - point.gain, point.pressure};
  }
  State right_state(const WavePoint& point) const {
    return {point.density, right_velocity_ + point.gain, point.pressure};
  }

  Solution iterate(double pressure) {
    Pair best{left_.start(), right_.start()};
    for (int iteration = 0; iteration < kMaxIterations; ++iteration) {
      const Pair points = evaluate(pressure);
      const auto& [left, right] = points;
      pressure = left.pressure;
      const double mismatch = (left.gain + right.gain) - closing_speed();
      if (mismatch > 0 && pressure <= bracket_.floor) {
        return {Status::kVacuum, left_state(left), right_state(right)};
      }
      if (std::isfinite(mismatch)) best = points;
      bracket_.narrow(pressure, mismatch);

      const double inverse = 1 / (left.impedance + right.impedance);
      const double step = -mismatch * (left.impedance * right.impedance * inverse);
      const double bend =
          right.impedance * inverse * left.bend + left.impedance * inverse * right.bend;
      const double next = third_order_step(pressure, step, bend, bracket_.floor);
      if (next >= bracket_.floor && is_converged(points, step)) return finish(points, next);
      if (is_round_off(points, mismatch)) return join(points, Status::kOk);
      if (bracket_.is_closed()) break;
      pressure = safeguard(next, iteration);
    }
    return join(best, bracket_.is_at_floor() ? Status::kOk : Status::kFailed);
  }

  /// Both curves at one pressure: the one asked for, unless an isentrope ends above it.
  Pair evaluate(double pressure) {
    ++effort_.iterations;
    Pair points{left_.at(pressure), right_.at(pressure)};
    const double reached = std::max(points.left.pressure, points.right.pressure);
    if (reached > pressure) {
      bracket_.floor = reached;
      if (points.left.pressure < reached) points.left = left_.at(reached);
      if (points.right.pressure < reached) points.right = right_.at(reached);
    }
    return points;
  }

  double safeguard(double next, int iteration) const {
    const bool must_bisect = iteration >= kPatience && iteration % 2 == 0;
    if (bracket_.holds(next) && !must_bisect) return next;
    const bool is_floor_untried = bracket_.low < bracket_.floor;
    if (is_floor_untried && (next <= bracket_.floor || must_bisect)) return bracket_.floor;
    return bracket_.split(1 / std::max(left_.start().compliance, right_.start().compliance));
  }

  /// The error allowed in a change scaled by `nonlinearity`: the tolerance, or less where the
  /// pressure is far smaller than the modulus.
  double allowance(double nonlinearity, double pressure) const {
    return 0.1 * effort_.tolerance * std::clamp(nonlinearity * std::abs(pressure), 1e-6, 1.0);
  }
  /// Whether weak_wave is exact. Against a soft `other`, an error hardly moves the pressure.
  bool is_weak(const WavePoint& start, const WavePoint& other, double pressure) const {
    const double strength = start.nonlinearity() * std::abs(pressure - start.pressure);
    const double leverage = 1 + start.impedance / other.impedance;
    return strength * strength * strength <= allowance(start.nonlinearity(), pressure * leverage);
  }
  /// Whether a tangent is exact over this change.
  bool is_small(const WavePoint& point, double change) const {
    return square(point.nonlinearity() * change) <=
           allowance(point.nonlinearity(), point.pressure + change);
  }
  bool is_converged(const Pair& points, double step) const {
    return is_small(points.left, step) && is_small(points.right, step);
  }
  static bool is_round_off(const Pair& points, double mismatch) {
    const double speeds = std::abs(points.left.gain) + std::abs(points.right.gain);
    return std::abs(mismatch) <= 4 * kEpsilon * speeds;
  }

  Solution finish(const Pair& points, double pressure) const {
    return join({points.left.shifted(pressure), points.right.shifted(pressure)}, Status::kOk);
  }

  /// Gives both sides one velocity. The stiffer side knows it better.
  Solution join(const Pair& points, Status status) const {
    Solution solution{status, left_state(points.left), right_state(points.right)};
    const double excess = points.left.impedance - points.right.impedance;
    const double velocity = excess > 0   ? solution.left.velocity
                            : excess < 0 ? solution.right.velocity
                                         : 0.5 * (solution.left.velocity + solution.right.velocity);
    solution.left.velocity = solution.right.velocity = velocity;
    return solution;
  }

  WaveCurve left_;
  WaveCurve right_;
  double left_velocity_;
  double right_velocity_;
  Effort& effort_;
  Bracket bracket_;
};

}  // namespace

Solution solve_fast(const Flank& left, const Flank& right, const Lookup& lookup, Effort& effort) {
  return Iteration(left, right, effort).solve(lookup);
}

}  // namespace starstate::riemann
