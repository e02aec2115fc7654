#include "deck/step_estimate.hpp"

#include <algorithm>
#include <cmath>

#include "deck/estimate.hpp"
#include "step/long/thresholds.hpp"

namespace starstate::deck {
namespace {

// Fitted to the examples' bubbles: their fastest cell over sqrt(pressure / density), in the mean.
constexpr double kFastestCell = 4;

// A run of fewer explicit steps is over before its first waves have gone.
constexpr double kShortRun = 2000;

struct Speeds {
  double sound = 0;  // In the densest of the regions around the rest.
  double flow = 0;   // Once the first waves have gone.
};

// The first region is the surroundings, or the air above them. A bubble is then driven by their
// pressure, or by less if it starts near to that.
Speeds speeds_of(const Problem& problem) {
  const std::vector<Region>& regions = problem.initial.regions;
  const Region* around = &regions.front();
  double difference =
      problem.sources.laser || !problem.sources.detonation.detonators.empty() ? kInfinity : 0;
  Speeds speeds;
  for (const Region& region : regions) {
    const bool is_liquid = problem.materials[region.material].is_condensed();
    if (is_liquid && !problem.materials[around->material].is_condensed()) around = &region;
    difference =
        std::max(difference, std::abs(region.state.pressure - regions.front().state.pressure));
    speeds.flow = std::max(speeds.flow, norm(region.state.velocity));
  }
  for (const BodyOptions& body : problem.bodies) {
    for (int a = 0; a < 3; ++a)
      speeds.flow = std::max(speeds.flow, kFastestCell * body.top_speed(a));
  }
  const Primitive& state = around->state;
  if (state.density == 0) return {};
  const Eos& eos = problem.materials[around->material].eos;
  speeds.sound = std::sqrt(sound_speed_squared(eos, state.density, state.pressure));
  const double drive = std::min(difference, std::abs(state.pressure));
  speeds.flow = std::max(speeds.flow, kFastestCell * std::sqrt(drive / state.density));
  return speeds;
}

// An earlier mesh lasts until its time, or until the shock or the bubble has crossed its fine
// cells.
double span_of(const EarlierMesh& earlier, const Speeds& speeds, double start) {
  if (earlier.until == EarlierMesh::Until::kTime) return std::max(earlier.time - start, 0.0);
  double reach = kInfinity;
  for (const AxisOptions& axis : earlier.mesh.axes)
    reach = std::min(reach, count_cells(axis) * finest_width(axis));
  return reach / (earlier.until == EarlierMesh::Until::kShock ? speeds.sound : speeds.flow);
}

// On the deck's own mesh. Pacing::longest_step() has the bounds.
std::optional<double> long_steps_for(const Problem& problem, const Speeds& speeds, double span) {
  if (!problem.time.long_steps || !problem.solids.empty()) return std::nullopt;
  double finest = kInfinity;
  for (const AxisOptions& axis : problem.mesh.axes) finest = std::min(finest, finest_width(axis));
  const double explicit_dt = kUsualCourant * finest / speeds.sound;
  const double longest =
      std::min({kFlowCourant * finest / speeds.flow,
                kGravityStep * std::sqrt(finest / norm(problem.sources.gravity)),
                std::sqrt(explicit_dt * span) / 2, problem.output.interval.value_or(kInfinity)});
  if (!(longest >= kLeastGain * explicit_dt && span > kShortRun * explicit_dt)) return std::nullopt;
  return std::ceil(span / longest);
}

}  // namespace

std::optional<StepEstimate> estimate_all_steps(const Problem& problem) {
  const std::optional<double> on_last = estimate_steps(problem);
  if (!on_last) return std::nullopt;
  const Speeds speeds = speeds_of(problem);
  StepEstimate estimate;
  Problem posed = problem;
  double time = 0;
  for (const EarlierMesh& earlier : problem.earlier_meshes) {
    const double span = std::min(span_of(earlier, speeds, time), problem.time.end - time);
    posed.mesh = earlier.mesh;
    estimate.explicit_steps += steps_to_cover(posed, span).value_or(0);
    time += span;
  }
  estimate.explicit_steps +=
      time == 0 ? *on_last : std::ceil(*on_last * (1 - time / problem.time.end));
  if (const std::optional<std::int64_t> most = problem.time.max_steps)
    estimate.explicit_steps = std::min(estimate.explicit_steps, static_cast<double>(*most));
  if (const auto& laser = problem.sources.laser; laser && !laser->power.empty())
    time = std::max(time, laser->power.back().time);
  estimate.long_steps = long_steps_for(problem, speeds, problem.time.end - time);
  return estimate;
}

}  // namespace starstate::deck
