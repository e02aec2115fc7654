#include "riemann/paper_method.hpp"

#include "riemann/bracket.hpp"
#include "riemann/fast.hpp"
#include "riemann/hugoniot.hpp"
#include "riemann/integrated_fan.hpp"

namespace starstate::riemann {
namespace {

constexpr int kMaxIterations = 200;
/// From here on every other step bisects.
constexpr int kPatience = 24;
/// So many iterates below the floor suggest a vacuum.
constexpr int kRetreats = 3;

class PaperWave {
 public:
  PaperWave(const Flank& side, const WavePoint& initial) : flank(side), start(initial) {
    flank.check_stiffness(start.impedance);
  }
  PaperWave(const PaperWave&) = delete;
  PaperWave& operator=(const PaperWave&) = delete;
  virtual ~PaperWave() = default;

  /// The state behind the wave, or nothing if no wave reaches this pressure.
  virtual std::optional<FanState> at(double pressure) = 0;

  const Flank& flank;
  const WavePoint start;
};

template <class Model>
class PaperWaveIn final : public PaperWave {
 public:
  PaperWaveIn(const Model& eos, const Flank& side, const Stepping& stepping, Trajectory& storage,
              Effort& effort)
      : PaperWave(side,
                  differenced_point(eos, side.state.density, side.state.pressure).with_gain(0)),
        effort_(effort),
        hugoniot_(eos, start, effort),
        fan_(eos, start, stepping, storage, effort) {
    effort.eos_calls += 2;
  }

  std::optional<FanState> at(double pressure) override {
    if (pressure <= start.pressure) return fan_.at(pressure);
    // The Hugoniot equation cancels in a vanishing shock.
    const WavePoint point =
        start.reaches(pressure, effort_) ? start.shifted(pressure) : hugoniot_.at(pressure);
    if (std::isnan(point.gain)) return std::nullopt;
    return FanState{pressure, point.density, point.gain};
  }

 private:
  const Effort& effort_;
  Hugoniot<Model> hugoniot_;
  SteppedFan<Model> fan_;
};

/// Both sides at one pressure.
struct Trial {
  FanState left;
  FanState right;
  /// u_right - u_left behind the waves.
  double mismatch;

  double pressure() const { return left.pressure; }
};

class Secant {
 public:
  Secant(PaperWave& left, PaperWave& right, Effort& effort)
      : left_(left),
        right_(right),
        effort_(effort),
        closing_speed_(left.flank.state.velocity - right.flank.state.velocity),
        bracket_{std::max(left.flank.floor(), right.flank.floor())} {}

  Solution solve(const Lookup& lookup) {
    if (closing_speed_ == 0 && left_.start.pressure == right_.start.pressure) {
      return {Status::kOk, left_.flank.state, right_.flank.state};
    }
    double pressure = acoustic(left_.start.impedance, right_.start.impedance);
    pressure = looked_up(lookup, left_.start, right_.start, pressure).value_or(pressure);
    std::optional<Trial> last;
    for (int iteration = 0; iteration < kMaxIterations && !bracket_.is_closed(); ++iteration) {
      pressure = safeguard(pressure, iteration);
      if (const std::optional<Solution> parted = find_vacuum()) return *parted;
      const std::optional<Trial> trial = evaluate(pressure);
      if (!trial) continue;
      if (is_converged(*trial)) return join(*trial, Status::kOk);
      pressure = last ? secant(*last, *trial) : second_guess(*trial);
      last = trial;
    }
    if (!last) return {Status::kFailed, left_.flank.state, right_.flank.state};
    // A closed bracket has met the error of the integration, unless the Hugoniot has a gap.
    const double speed = std::max(sound_speed(left_), sound_speed(right_));
    const bool is_close = bracket_.is_closed() && std::abs(last->mismatch) <= 1e-3 * speed;
    return join(*last, is_close || bracket_.is_at_floor() ? Status::kOk : Status::kFailed);
  }

 private:
  static double sound_speed(const PaperWave& wave) {
    return wave.start.impedance / wave.start.density;
  }

  /// The velocities must agree to the tolerance times a sound speed, and more closely where that
  /// would leave a small pressure in a stiff material unresolved.
  bool is_converged(const Trial& trial) const {
    const double slower = std::min(sound_speed(left_), sound_speed(right_));
    const double worth =
        std::abs(trial.pressure()) * (1 / left_.start.impedance + 1 / right_.start.impedance);
    return std::abs(trial.mismatch) <=
           effort_.tolerance * std::clamp(10 * worth, 1e-4 * slower, slower);
  }

  double acoustic(double left, double right) const {
    return (right * left_.start.pressure + left * right_.start.pressure +
            left * right * closing_speed_) /
           (left + right);
  }

  /// The acoustic guess again, with each impedance replaced by the chord of the first trial.
  double second_guess(const Trial& trial) const {
    const auto chord = [](const WavePoint& start, const FanState& end) {
      return end.gain == 0 ? start.impedance : std::abs((end.pressure - start.pressure) / end.gain);
    };
    return acoustic(chord(left_.start, trial.left), chord(right_.start, trial.right));
  }

  static double secant(const Trial& older, const Trial& newer) {
    return newer.pressure() - newer.mismatch * (newer.pressure() - older.pressure()) /
                                  (newer.mismatch - older.mismatch);
  }

  double safeguard(double pressure, int iteration) {
    if (bracket_.holds(pressure) && (iteration < kPatience || iteration % 2 != 0)) return pressure;
    if (bracket_.low < bracket_.floor) ++retreats_;
    const double higher = std::max(left_.start.pressure, right_.start.pressure);
    if (bracket_.high == kInfinity && bracket_.holds(higher) && bracket_.bottom() > -kInfinity) {
      return 0.5 * (bracket_.bottom() + higher);
    }
    return bracket_.split(1 / std::max(left_.start.compliance, right_.start.compliance));
  }

  /// The paper leaves the vacuum out, and steps in pressure cannot reach one: the default method
  /// decides, once, when the iteration keeps heading for it.
  std::optional<Solution> find_vacuum() {
    if (retreats_ < kRetreats || is_vacuum_excluded_) return std::nullopt;
    const Solution solution = solve_fast(left_.flank, right_.flank, {}, effort_);
    if (solution.status == Status::kVacuum) return solution;
    is_vacuum_excluded_ = true;
    bracket_.low = bracket_.bottom();
    return std::nullopt;
  }

  std::optional<Trial> evaluate(double pressure) {
    ++effort_.iterations;
    const std::optional<FanState> left = left_.at(pressure);
    const std::optional<FanState> right = right_.at(pressure);
    if (left && right) {
      const double mismatch = left->gain + right->gain - closing_speed_;
      bracket_.narrow(pressure, mismatch);
      return Trial{*left, *right, mismatch};
    }
    const bool has_fan_ended = pressure < (left ? right_ : left_).start.pressure;
    bracket_.narrow(pressure, has_fan_ended ? -1 : 1);
    if (has_fan_ended) retreats_ = kRetreats;
    return std::nullopt;
  }

  /// The paper takes the plain mean of the velocities, which hands a solid the error of a gas.
  Solution join(const Trial& trial, Status status) const {
    const double left = left_.start.impedance;
    const double right = right_.start.impedance;
    const double velocity = (left * (left_.flank.state.velocity - trial.left.gain) +
                             right * (right_.flank.state.velocity + trial.right.gain)) /
                            (left + right);
    return {status,
            {trial.left.density, velocity, trial.pressure()},
            {trial.right.density, velocity, trial.pressure()}};
  }

  PaperWave& left_;
  PaperWave& right_;
  Effort& effort_;
  double closing_speed_;
  Bracket bracket_;
  int retreats_ = 0;
  bool is_vacuum_excluded_ = false;
};

}  // namespace

PaperMethod::PaperMethod(const Options& options)
    : stepping_{options.integrate_in_pressure.value_or(options.method != Method::kBaseline),
                options.store_trajectory.value_or(options.method != Method::kBaseline),
                options.adapt_steps.value_or(options.method == Method::kAdaptive ||
                                             options.method == Method::kRtree),
                options.steps} {}

Solution PaperMethod::solve(const Flank& left, const Flank& right, const Lookup& lookup,
                            Effort& effort) {
  const auto with_right = [&](PaperWave& left_wave) {
    return std::visit(
        [&](const auto& eos) {
          PaperWaveIn right_wave(eos, right, stepping_, trajectories_[1], effort);
          return Secant(left_wave, right_wave, effort).solve(lookup);
        },
        right.substance.model);
  };
  return std::visit(
      [&](const auto& eos) {
        PaperWaveIn left_wave(eos, left, stepping_, trajectories_[0], effort);
        return with_right(left_wave);
      },
      left.substance.model);
}

}  // namespace starstate::riemann
