// Fans as Ma et al. integrate them: the baseline of section 3.1, and methods 1 to 3.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "riemann/runge_kutta.hpp"
#include "riemann/wave_point.hpp"

namespace starstate::riemann {

struct Stepping {
  bool in_pressure;       ///< Method 1.
  bool store_trajectory;  ///< Method 2.
  bool adapt;             ///< Method 3.
  int steps;
};

struct FanState {
  double pressure;
  double density;
  double gain;
};

/// States down one isentrope, starting with the initial one.
using Trajectory = std::vector<FanState>;

template <class Model>
class SteppedFan {
 public:
  /// `trajectory` is only storage, which outlives the solve so as to be allocated once.
  SteppedFan(const Model& eos, const WavePoint& start, const Stepping& stepping,
             Trajectory& trajectory, Effort& effort)
      : eos_(eos), start_(start), stepping_(stepping), trajectory_(trajectory), effort_(effort) {
    trajectory_.assign(1, {start.pressure, start.density, 0});
  }

  /// The state at `target`, or nothing if the isentrope ends first. This is Algorithm 1.
  std::optional<FanState> at(double target) {
    const auto below = std::ranges::partition_point(
        trajectory_, [target](const FanState& stored) { return stored.pressure >= target; });
    FanState state = *(below - 1);
    stride_ = first_stride(below, target);
    for (std::int64_t step = 0; step < kSpareSteps + stepping_.steps; ++step) {
      const double gap = state.pressure - target;
      if (gap == 0) return state;
      const FanValues slope = rate(variable(state), values(state).state);
      const double sound_squared = stepping_.in_pressure ? 1 / slope.state : slope.state;
      const double modulus = state.density * sound_squared;
      if (!(modulus > 0)) break;
      // Steps in density never land on the target, but close in on it.
      if (!stepping_.in_pressure && std::abs(gap) <= 0.1 * effort_.reach * modulus) {
        const double rest = -gap / sound_squared;
        return FanState{target, state.density + rest, state.gain + rest * slope.gain};
      }
      // Equal steps alone would leap past a vacuum.
      const double drop = std::min({stride_, gap, kLongestStride * modulus});
      if (drop < gap && drop <= 4 * kEpsilon * std::abs(state.pressure)) break;
      if (!advance(state, slope, drop)) continue;
      if (stepping_.in_pressure && drop == gap) state.pressure = target;
      store(state);
    }
    return std::nullopt;
  }

 private:
  static constexpr std::int64_t kSpareSteps = 100000;
  static constexpr double kLongestStride = 0.25;  // of rho c^2

  double variable(const FanState& state) const {
    return stepping_.in_pressure ? state.pressure : state.density;
  }
  FanValues values(const FanState& state) const {
    return {stepping_.in_pressure ? state.density : state.pressure, state.gain};
  }

  FanValues rate(double variable, double other) const {
    ++effort_.eos_calls;
    const double density = stepping_.in_pressure ? other : variable;
    const double pressure = stepping_.in_pressure ? variable : other;
    if (!(density > 0 && pressure > eos_.lowest_pressure())) return {kNotANumber, kNotANumber};
    const double modulus = eos_.bulk_modulus(density, pressure);
    const double inverse = 1 / (stepping_.in_pressure ? modulus : density);
    if (stepping_.in_pressure) return {density * inverse, std::sqrt(inverse / density)};
    return {modulus * inverse, std::sqrt(modulus * inverse) * inverse};
  }

  double first_stride(Trajectory::const_iterator below, double target) const {
    const double gap = (below - 1)->pressure - target;
    if (!stepping_.adapt) {
      const double least = 8 * kEpsilon * std::max(std::abs(target), std::abs(start_.pressure));
      return std::max((start_.pressure - target) / stepping_.steps * (1 + 1e-9), least);
    }
    // Stored steps have passed the error test already.
    if (below != trajectory_.end()) return gap;
    return stepping_.store_trajectory && last_stride_ > 0 ? last_stride_ : 0.01 / start_.compliance;
  }

  // Tries a step that lowers the pressure by about `drop`, and sets the next stride.
  bool advance(FanState& state, FanValues slope, double drop) {
    const double h = stepping_.in_pressure ? -drop : -drop / slope.state;
    const auto fan_rate = [this](double t, double y) { return rate(t, y); };
    const double t = variable(state);
    const RungeKuttaStep step =
        stepping_.adapt ? cash_karp_step(fan_rate, t, values(state), slope, h)
                        : RungeKuttaStep{classical_step(fan_rate, t, values(state), slope, h), {}};
    if (std::isnan(step.values.gain) || (stepping_.in_pressure && step.values.state <= 0)) {
      stride_ = 0.2 * drop;
      return false;
    }
    if (stepping_.adapt) {
      const double excess = error_ratio(step.error);
      const double factor = 0.9 * std::pow(excess, excess <= 1 ? -0.2 : -0.25);
      const bool was_cut_short = drop < stride_;
      if (excess > 1 || !was_cut_short) stride_ = drop * std::clamp(factor, 0.2, 10.0);
      if (excess > 1) return false;
      if (!was_cut_short) last_stride_ = drop;
    }
    state = stepping_.in_pressure ? FanState{t + h, step.values.state, step.values.gain}
                                  : FanState{step.values.state, t + h, step.values.gain};
    return true;
  }

  // The larger of the two errors, each normalised by the initial state, over the tolerance.
  double error_ratio(FanValues error) const {
    const double state_unit = stepping_.in_pressure ? start_.density : 1 / start_.compliance;
    const double sound_speed = start_.impedance / start_.density;
    return (std::max(std::abs(error.state) / state_unit, std::abs(error.gain) / sound_speed) +
            1e-30) /
           effort_.tolerance;
  }

  void store(const FanState& state) {
    if (stepping_.store_trajectory && state.pressure < trajectory_.back().pressure) {
      trajectory_.push_back(state);
    }
  }

  const Model& eos_;
  const WavePoint& start_;
  Stepping stepping_;
  Trajectory& trajectory_;
  Effort& effort_;
  double stride_ = 0;
  double last_stride_ = 0;  // The last that passed the error test at full length.
};

}  // namespace starstate::riemann
