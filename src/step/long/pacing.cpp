#include "step/long/pacing.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "step/thresholds.hpp"

namespace starstate::long_step {
namespace {

struct Range {
  Pack lowest = kInfinity;
  Pack highest = -kInfinity;

  void take_in(LaneSet lanes, Pack value) {
    lowest = smaller(select(lanes, value, kInfinity), lowest);
    highest = larger(select(lanes, value, -kInfinity), highest);
  }
};

// The pure cells away from every interface and wall. The rest tremble as a surface crosses them.
LaneSet plain_lanes(const Medium& medium, const Strip& strip, const ByteField& moving_faces) {
  return strip.within & lanes_with(&moving_faces[strip.first], 0) & ~medium.buried(strip.first);
}

// What the pure cells exert if their equations of state give this pressure.
Pack exerted(const Medium& medium, const Strip& strip, Pack pressure) {
  medium.for_each_matter(strip, [&](int material, LaneSet lanes) {
    const Bounds& bounds = medium.context().laws[material].bounds;
    pressure = select(lanes, exerted_pressure(bounds, strip.of(medium.state().density), pressure),
                      pressure);
  });
  return pressure;
}

}  // namespace

Pacing::Pacing(const Medium& medium, std::vector<Gauge> gauges)
    : medium_(medium), grid_(medium.grid()), gauges_(std::move(gauges)) {
  for (int a = 0; a < grid_.dimension(); ++a) {
    if (!grid_.axis(a).is_idle) finest_ = std::min(finest_, grid_.axis(a).finest_width());
  }
}

// One reduction of maxima serves for all: a range is the largest value plus the largest opposite.
void Pacing::survey() {
  const FlowState& state = medium_.state();
  std::array<Range, 4> ranges;  // Of the pressure, and the momentum.
  Pack rate = 0;
  Pack densest = 0;
  for_each_strip(grid_, grid_.owned(), [&](const Strip& strip) {
    const LaneSet fluid = strip.within & ~medium_.buried(strip.first);
    const Pack density = strip.of(state.density);
    Pack own = 0;
    for (int a = 0; a < grid_.dimension(); ++a) {
      own += abs(strip.of(state.velocity[a])) * along(grid_.axis(a).mean_weight, a, strip.place);
      ranges[1 + a].take_in(fluid, density * strip.of(state.velocity[a]));
    }
    ranges[0].take_in(fluid, exerted(medium_, strip, strip.of(state.pressure)));
    rate = larger(select(fluid, own, 0.0), rate);
    densest = larger(select(fluid, density, 0.0), densest);
  });
  std::vector<double> most{hmax(rate), hmax(densest)};
  for (const Range& range : ranges) most.insert(most.end(), {hmax(range.highest), -hmin(range.lowest)});
  for (const Gauge& gauge : gauges_) {
    const std::optional<Cell> cell = grid_.locate(gauge.position);
    const Strip alone{cell.value_or(Cell{}), grid_.index(cell.value_or(Cell{})), lane_bit(0)};
    most.push_back(cell ? exerted(medium_, alone, alone.of(state.pressure))[0] : -kInfinity);
  }
  grid_.ranks().max(most);

  const auto range = [&](int n) { return std::max(most[2 + 2 * n] + most[3 + 2 * n], 0.0); };
  const double sound = sound_speed();
  flow_rate_ = most[0];
  pressure_range_ = range(0) + kPressureRounding * most[1] * sound * sound;
  loudness_ = pressure_range_ + sound * std::max({range(1), range(2), range(3)});
  auto read = most.end() - std::ssize(gauges_);
  for (Gauge& gauge : gauges_) {
    gauge.lowest = std::min(gauge.lowest, *read);
    gauge.highest = std::max(gauge.highest, *read++);
  }
}

double Pacing::longest_step(double explicit_dt) {
  explicit_dt_ = explicit_dt;
  survey();
  const double fall = std::sqrt(finest_ / norm(medium_.context().gravity));
  return std::min({is_long() ? length_ : kInfinity, kFlowCourant / flow_rate_, kGravityStep * fall,
                   kGreatestGain * explicit_dt});
}

double Pacing::heard_by(const Gauge& gauge) const {
  return std::max(kFaintestFront * pressure_range_, gauge.highest - gauge.lowest);
}

// Sound runs down the slope of the pressure where that rises. A front's height in one cell is both
// the slope over that cell, and the change in the time that sound takes to cross it.
bool Pacing::runs_to_gauge(const Strip& strip, Pack change_per_time) const {
  const FlowState& state = medium_.state();
  std::array<Pack, 3> heading{};
  Pack front = 0;
  for (int a = 0; a < grid_.dimension(); ++a) {
    const Pack width = along(grid_.axis(a).width, a, strip.place);
    const Index stride = grid_.stride(a);
    const Pack span = along(grid_.axis(a).center, a, strip.place, 1) -
                      along(grid_.axis(a).center, a, strip.place, -1);
    const Pack slope = (strip.of(state.pressure, stride) - strip.of(state.pressure, -stride)) / span -
                       strip.of(state.density) * medium_.context().gravity[a];
    heading[a] = -change_per_time * slope;
    front = larger(front, width * smaller(abs(slope), abs(change_per_time) / sound_speed()));
  }
  return std::ranges::any_of(gauges_, [&](const Gauge& gauge) {
    const LaneSet sharp = strip.within & lanes_of(front > kGaugeFront * heard_by(gauge));
    if (sharp == 0) return false;
    Pack nearing = 0;
    for (int a = 0; a < grid_.dimension(); ++a)
      nearing += heading[a] * (gauge.position[a] - along(grid_.axis(a).center, a, strip.place));
    return (sharp & lanes_of(nearing > 0)) != 0;
  });
}

void Pacing::judge_explicit_step(double dt, const ByteField& moving_faces) {
  survey();
  const double sharp = kSharpSound * loudness_ / explicit_dt_;
  bool is_sharp = false;
  double worst = 0; bool gg = false;
  for_each_strip(grid_, grid_.owned(), [&](Strip strip) {
    strip.within = plain_lanes(medium_, strip, moving_faces);
    //DBG if (is_sharp || strip.within == 0) return;
    const Pack change = exerted(medium_, strip, strip.of(medium_.state().pressure)) -
                        exerted(medium_, strip, strip.of(earlier_));
    const Pack rate = select(strip.within, change * (1 / dt), 0.0);
    worst = std::max(worst, hmax(abs(rate)) / sharp); gg = gg || runs_to_gauge(strip, rate); //DBG
    is_sharp = is_sharp || any_of(abs(rate) > sharp) || (!gauges_.empty() && runs_to_gauge(strip, rate));
  });
  if (std::getenv("PACE")) std::printf("X sharp %.3g gauge %d loud %.3g range %.3g\n", worst, gg, loudness_, pressure_range_); //DBG
  if (grid_.ranks().any(is_sharp)) return;
  length_ = 2 * kLeastGain * explicit_dt_;
  earlier_ = {};
}

bool Pacing::judge_long_step(const FaceMotion& faces, const ByteField& moving_faces) {
  Pack inward = 0;
  Pack strain = 0;
  Pack change = 0;
  for_each_strip(grid_, grid_.owned(), [&](const Strip& strip) {
    const Squeeze squeeze = squeeze_of(medium_, faces, strip);
    const Pack modulus = medium_.modulus(strip);
    const Pack start = strip.of(medium_.state().pressure);
    const Pack rise =
        exerted(medium_, strip, start + modulus * squeeze.net) - exerted(medium_, strip, start);
    // Not a number counts as too much.
    inward = select(strip.within & ~lanes_of(squeeze.inward <= inward), squeeze.inward, inward);
    strain = larger(select(strip.within, ratio(abs(rise), modulus), 0.0), strain);
    change = larger(select(plain_lanes(medium_, strip, moving_faces), abs(rise), 0.0), change);
  });
  std::array most{hmax(inward) / kFlowCourant, hmax(strain) / kLongStrain,
                  hmax(change) / faces.dt * explicit_dt_ / (kSharpSound * loudness_)};
  if (std::getenv("PACE")) std::printf("L gain %.3g in %.3g strain %.3g sharp %.3g flow %.3g\n", faces.dt / explicit_dt_, most[0], most[1], most[2], flow_rate_ * faces.dt / kFlowCourant); //DBG
  grid_.ranks().max(most);
  const double excess = std::max(most[0], most[1]);
  const double allowed = std::min(faces.dt / excess, kLongGrowth * std::max(faces.dt, length_ / kLongGrowth));
  length_ = most[2] <= kSharpHysteresis ? allowed : 0;
  return is_long() && excess <= kLongOvershoot;
}

void Pacing::add_persistent(PersistentState& state) {
  state.numbers.push_back({"long_step", &length_, false});
  for (Gauge& gauge : gauges_) {
    state.numbers.push_back({"gauge." + gauge.name + ".lowest", &gauge.lowest, false});
    state.numbers.push_back({"gauge." + gauge.name + ".highest", &gauge.highest, false});
  }
}

}  // namespace starstate::long_step
