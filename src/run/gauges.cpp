#include "run/gauges.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "output/file_names.hpp"
#include "output/thresholds.hpp"
#include "simulation/misplaced.hpp"

namespace starstate {

// The members' names are part of the checkpoint format.
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(TimeSample, time, value)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Pulse, arrival_time, peak_overpressure, impulse, duration,
                                   complete)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(PulseMeter, has_started, start, last, open, rise, candidates)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Cover, body, time)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(CycleMeter, has_started, start, growth_time, largest, smallest,
                                   has_rebounded, recent)

namespace {

using Json = nlohmann::json;

constexpr std::size_t kProbesShown = 20;

std::string text_of(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

double pressure_noise(const Problem& problem) {
  double modulus = 0;
  for (const Region& region : problem.initial.regions) {
    const Primitive& state = region.state;
    if (state.density == 0) continue;
    const Eos& eos = problem.materials[region.material].eos;
    modulus =
        std::max(modulus, state.density * sound_speed_squared(eos, state.density, state.pressure));
  }
  return kPressureNoise * modulus;
}

// A probe that a restart has moved is a new one.
std::string key_of(const Probe& probe) {
  return fmt::format("{} at {}", probe.name,
                     fmt::join(probe.position.begin(), probe.position.end(), ", "));
}

bool cuts_short(const Cover& cover, const Pulse& pulse) {
  constexpr double kRounding = 1e-12;
  return !cover.body.empty() && pulse.arrival_time <= cover.time &&
         pulse.arrival_time + pulse.duration >= cover.time * (1 - kRounding);
}

Json summary_of(const PulseMeter& meter, const Cover& cover, double noise) {
  const std::optional<Pulse> pulse = meter.first_pulse(noise);
  Json numbers = pulse.value_or(Pulse{});
  if (pulse && cuts_short(cover, *pulse)) numbers["complete"] = false;
  numbers["pulses"] = Json::array();
  for (Pulse own : meter.pulses(noise)) {
    own.complete = own.complete && !cuts_short(cover, own);
    numbers["pulses"].push_back(own);
  }
  if (!cover.body.empty()) numbers["covered"] = cover;
  if (!pulse) numbers["arrival_time"] = nullptr;
  numbers["ambient_pressure"] = meter.start.value;
  numbers["since"] = meter.start.time;
  return numbers;
}

Json summary_of(const CycleMeter& meter) {
  const auto after_rebound = [&](double value) {
    return meter.has_rebounded ? Json(value) : Json();
  };
  const std::optional<double> period = meter.period();
  return {{"largest_radius", meter.largest.value},
          {"time_of_largest", meter.largest.time},
          {"smallest_radius", after_rebound(meter.smallest.value)},
          {"time_of_smallest", after_rebound(meter.smallest.time)},
          {"period", period ? Json(*period) : Json()},
          {"since", meter.start.time}};
}

// A cycle counts once the bubble has rebounded from it.
Json summary_of(const BubbleMeter& meter) {
  Json numbers = summary_of(meter.first);
  numbers["cycles"] = Json::array();
  const auto add = [&](const CycleMeter& cycle, double start) {
    if (!cycle.period()) return;
    numbers["cycles"].push_back(
        {{"largest_radius", cycle.largest.value}, {"period", cycle.smallest.time - start}});
  };
  add(meter.first, meter.first.growth_time);
  for (const CycleMeter& cycle : meter.later) add(cycle, cycle.start.time);
  return numbers;
}

std::string late_start(const TimeSample& start) {
  return start.time > 0 ? fmt::format(" (since t = {:.4g})", start.time) : "";
}

std::string words_for(const std::optional<Pulse>& pulse) {
  if (!pulse) return "no pulse";
  return fmt::format("arrival {:.4g}, peak overpressure {:.4g}, impulse {:.4g}, duration {:.4g}{}",
                     pulse->arrival_time, pulse->peak_overpressure, pulse->impulse, pulse->duration,
                     pulse->complete ? "" : " so far; the pulse has not ended");
}

std::string words_for(const Cover& cover) {
  if (cover.body.empty()) return "";
  return fmt::format("; inside the body {} from t = {:.4g}", cover.body, cover.time);
}

std::string words_for(const CycleMeter& meter) {
  if (meter.largest.value == 0) return "none has formed";
  const std::string largest =
      fmt::format("largest radius {:.4g} at t = {:.4g}", meter.largest.value, meter.largest.time);
  if (const std::optional<double> period = meter.period())
    return fmt::format("{}, period {:.4g}", largest, *period);
  if (!meter.has_rebounded) return largest + " so far; no period, since it has not rebounded";
  return fmt::format("{}, collapse to {:.4g} at t = {:.4g}", largest, meter.smallest.value,
                     meter.smallest.time);
}

}  // namespace

Gauges::Gauges(const Problem& problem, const std::string& saved)
    : problem_(problem), noise_(pressure_noise(problem)) {
  const Json earlier = saved.empty() ? Json::object() : Json::parse(saved);
  const Json probes = earlier.value("probes", Json::object());
  const Json bubbles = earlier.value("bubbles", Json::object());
  const Json covers = earlier.value("covers", Json::object());
  for (const Probe& probe : problem.output.probes) {
    probes_.push_back(probes.value(key_of(probe), PulseMeter{}));
    covers_.push_back(covers.value(key_of(probe), Cover{}));
  }
  for (std::size_t n = 0; n < problem.output.bubbles.size(); ++n) {
    Json meter = CycleMeter{};  // An earlier release kept fewer members.
    meter.update(bubbles.value(name_of_bubble(n), Json::object()));
    bubbles_.push_back({meter.get<CycleMeter>(), meter.value("later", std::vector<CycleMeter>())});
  }
}

std::optional<std::string> Gauges::add_pressure(std::size_t probe, const TimeSample& pressure,
                                                const BodyOptions* cover) {
  PulseMeter& meter = probes_[probe];
  const bool is_first = !meter.has_started;
  meter.add(cover == nullptr || is_first ? pressure : TimeSample{pressure.time, meter.start.value});
  if (cover == nullptr || !covers_[probe].body.empty()) return std::nullopt;
  covers_[probe] = {cover->name, pressure.time};
  const Probe& own = problem_.output.probes[probe];
  if (is_first) return buried_probe_warning(own, *cover);
  return fmt::format(
      "output.probes.{}: the body '{}' covers it at t = {:.4g}, and its pulse counts only while it "
      "is in the fluid; move it out of the body's path, or use the body's force",
      own.name, cover->name, pressure.time);
}

const std::string& Gauges::name_of_bubble(std::size_t number) const {
  return problem_.materials[problem_.output.bubbles[number].material].name;
}

std::string Gauges::saved() const {
  Json meters = Json::object();
  for (std::size_t n = 0; n < probes_.size(); ++n) {
    const std::string key = key_of(problem_.output.probes[n]);
    meters["probes"][key] = probes_[n];
    if (!covers_[n].body.empty()) meters["covers"][key] = covers_[n];
  }
  for (std::size_t n = 0; n < bubbles_.size(); ++n) {
    Json& own = meters["bubbles"][name_of_bubble(n)] = bubbles_[n].first;
    own["later"] = bubbles_[n].later;
  }
  return text_of(meters);
}

std::string Gauges::summary() const {
  Json numbers{{"probes", Json::object()}, {"bubbles", Json::object()}};
  for (std::size_t n = 0; n < probes_.size(); ++n)
    numbers["probes"][problem_.output.probes[n].name] = summary_of(probes_[n], covers_[n], noise_);
  for (std::size_t n = 0; n < bubbles_.size(); ++n)
    numbers["bubbles"][name_of_bubble(n)] = summary_of(bubbles_[n]);
  return text_of(numbers);
}

std::vector<std::string> Gauges::describe() const {
  std::vector<std::string> lines;
  for (std::size_t n = 0; n < std::min(probes_.size(), kProbesShown); ++n) {
    lines.push_back(fmt::format("Probe {}{}: {}{}.", problem_.output.probes[n].name,
                                late_start(probes_[n].start),
                                words_for(probes_[n].first_pulse(noise_)), words_for(covers_[n])));
  }
  if (probes_.size() > kProbesShown)
    lines.push_back(fmt::format("All {} probes are in {}.", probes_.size(), kSummaryFile));
  for (std::size_t n = 0; n < bubbles_.size(); ++n) {
    lines.push_back(fmt::format("Bubble {}{}: {}.", name_of_bubble(n),
                                late_start(bubbles_[n].first.start), words_for(bubbles_[n].first)));
  }
  return lines;
}

}  // namespace starstate
