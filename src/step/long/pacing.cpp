#include "step/long/pacing.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "step/long/extremes.hpp"
#include "step/long/thresholds.hpp"

namespace starstate::long_step {
namespace {

// The loss of the mixed cells' volumes, over what a step should take. A cushion is too soft once a
// large part of its cell has closed, so that must take several steps.
Pack crushing(const Medium& medium, const Strip& strip, Pack loss) {
  Pack most = 0;
  for_each_lane(medium.mixed(strip) & lanes_of(loss > 0), [&](int lane) {
    const Cushion own = medium.cushion(medium.cells().mixed->record_at(strip.first + lane));
    if (own.hardest == 0) return;
    most = select(lane_bit(lane), loss / std::max(own.soft / kLongOvershoot, kSurfaceStrain), most);
  });
  return most;
}

}  // namespace

Pacing::Pacing(const Medium& medium, std::vector<Gauge> gauges, double caution)
    : medium_(medium), grid_(medium.grid()), gauges_(std::move(gauges)), caution_(caution) {
  for (int a = 0; a < grid_.dimension(); ++a) {
    if (!grid_.axis(a).is_idle) finest_ = std::min(finest_, grid_.axis(a).finest_width());
  }
}

void Pacing::survey() {
  const Extremes found = extremes_of(medium_);
  flow_rate_ = found.flow_rate;
  pressure_range_ = found.pressure_range + kPressureRounding * found.modulus;
  const double weight = found.density * norm(medium_.context().gravity) * finest_;
  quiet_rate_ =
      std::min(kQuietDilation * found.shear, kQuietStep * found.sound_range / explicit_dt_) +
      (kQuietRest * pressure_range_ + kQuietWeight * weight) / explicit_dt_;
  if (!gauges_.empty()) read_gauges();
}

void Pacing::read_gauges() {
  std::vector<double> pressures(gauges_.size(), -kInfinity);
  for (std::size_t n = 0; n < gauges_.size(); ++n) {
    const std::optional<Cell> cell = grid_.locate(gauges_[n].position);
    if (!cell) continue;
    const Strip alone{*cell, grid_.index(*cell), lane_bit(0)};
    pressures[n] = medium_.exerted(alone, alone.of(medium_.state().pressure))[0];
  }
  grid_.ranks().max(pressures);
  for (std::size_t n = 0; n < gauges_.size(); ++n) {
    gauges_[n].lowest = std::min(gauges_[n].lowest, pressures[n]);
    gauges_[n].highest = std::max(gauges_[n].highest, pressures[n]);
  }
}

// The last two bounds keep the history dense: a run of N explicit steps takes at least 2 sqrt(N).
double Pacing::longest_step(double time, double explicit_dt) {
  explicit_dt_ = explicit_dt;
  survey();
  const double fall = std::sqrt(finest_ / norm(medium_.context().gravity));
  return std::min({is_long() ? length_ : kInfinity, caution_ * kFlowCourant / flow_rate_,
                   caution_ * kGravityStep * fall, std::sqrt(explicit_dt * time),
                   std::max(kPartOfRun * time, 2 * kLeastGain * explicit_dt)});
}

// Sound runs down the slope of the pressure where that rises. A front's height in one cell is both
// the slope over that cell, and the change in the time that sound takes to cross it.
bool Pacing::runs_to_gauge(const Strip& strip, Pack rate) const {
  const FlowState& state = medium_.state();
  const Pack density = strip.of(state.density);
  const Pack per_length = abs(rate) * sqrt(ratio(density, medium_.modulus(strip)));
  std::array<Pack, 3> heading{};
  Pack front = 0;
  for (int a = 0; a < grid_.dimension(); ++a) {
    const AxisTable& center = grid_.axis(a).center;
    const Index stride = grid_.stride(a);
    const Pack slope = (strip.of(state.pressure, stride) - strip.of(state.pressure, -stride)) /
                           (along(center, a, strip.place, 1) - along(center, a, strip.place, -1)) -
                       density * medium_.context().gravity[a];
    heading[a] = -rate * slope;
    front =
        larger(front, along(grid_.axis(a).width, a, strip.place) * smaller(abs(slope), per_length));
  }
  return std::ranges::any_of(gauges_, [&](const Gauge& gauge) {
    const double heard = std::max(kFaintestFront * pressure_range_, gauge.highest - gauge.lowest);
    const LaneSet sharp = strip.within & lanes_of(front > kGaugeFront * heard);
    if (sharp == 0) return false;
    Pack nearing = 0;
    for (int a = 0; a < grid_.dimension(); ++a)
      nearing += heading[a] * (gauge.position[a] - along(grid_.axis(a).center, a, strip.place));
    return (sharp & lanes_of(nearing > 0)) != 0;
  });
}

void Pacing::judge_explicit_step(double dt, const ByteField& moving_faces) {
  bool is_loud = false;
  for_each_strip(grid_, grid_.owned(), [&](Strip strip) {
    strip.within = medium_.plain(strip, moving_faces);
    if (is_loud || strip.within == 0) return;
    const Pack change = medium_.exerted(strip, strip.of(medium_.state().pressure)) -
                        medium_.exerted(strip, strip.of(earlier_));
    const Pack rate = select(strip.within, change * (1 / dt), 0.0);
    is_loud = any_of(abs(rate) > quiet_rate_) || (!gauges_.empty() && runs_to_gauge(strip, rate));
  });
  if (grid_.ranks().any(is_loud)) return;
  length_ = 2 * kLeastGain * explicit_dt_;
  earlier_ = {};
}

bool Pacing::judge_long_step(const FaceMotion& faces, const RealField& surplus,
                             const ByteField& moving_faces) {
  Pack inward = 0;
  Pack strain = 0;
  Pack change = 0;
  for_each_strip(grid_, grid_.owned(), [&](const Strip& strip) {
    const Squeeze squeeze = squeeze_of(medium_, faces, strip);
    const Pack modulus = medium_.modulus(strip);
    const Pack start = strip.of(medium_.state().pressure);
    const Pack heated = surplus.empty() ? start : start + strip.of(surplus);
    const Pack end = medium_.exerted(strip, heated + modulus * squeeze.net);
    const Pack taken = select(abs(squeeze.net) < kInfinity, squeeze.inward, kInfinity);
    inward = larger(select(strip.within, taken, 0.0), inward);
    const LaneSet plain = medium_.plain(strip, moving_faces);
    const Pack bearable = modulus * select(plain, kLongStrain, kSurfaceStrain);
    strain = larger(
        select(strip.within, ratio(abs(end - medium_.exerted(strip, heated)), bearable), 0.0),
        strain);
    strain = larger(crushing(medium_, strip, squeeze.net), strain);
    change = larger(select(plain, abs(end - medium_.exerted(strip, start)), 0.0), change);
  });
  std::array most{hmax(inward) / kFlowCourant, hmax(strain), hmax(change) / faces.dt};
  grid_.ranks().max(most);
  const double excess = std::max(most[0], most[1]) / caution_;
  // A step that has been cut short for a snapshot does not hold back the next.
  const double allowed = std::min(faces.dt / excess, std::max(kLongGrowth * faces.dt, length_));
  const double margin = streak_ < kFirstLongSteps ? kFirstMargin : kQuietMargin;
  length_ = most[2] <= margin * quiet_rate_ ? allowed : 0;
  const bool stands = is_long() && excess <= kLongOvershoot;
  streak_ += stands ? 1 : 0;
  return stands;
}

void Pacing::count_explicit_step(bool is_forced) {
  waited_ = is_forced || streak_ > kFirstLongSteps ? 1 : waited_ + 1;
  length_ = streak_ = 0;
}

bool Pacing::is_trial_due() const {
  const auto waited = static_cast<std::uint64_t>(waited_);
  const std::uint64_t after_long_wait = std::bit_floor(waited / kStepsBetweenTrials);
  return waited % std::max<std::uint64_t>(kStepsBetweenTrials, after_long_wait) == 0;
}

void Pacing::add_persistent(PersistentState& state) {
  state.numbers.push_back({"long_step.length", &length_, false});
  state.numbers.push_back({"long_step.streak", &streak_, false});
  state.numbers.push_back({"long_step.waited", &waited_, false});
  for (Gauge& gauge : gauges_) {
    state.numbers.push_back({"gauge." + gauge.name + ".lowest", &gauge.lowest, false});
    state.numbers.push_back({"gauge." + gauge.name + ".highest", &gauge.highest, false});
  }
}

}  // namespace starstate::long_step
