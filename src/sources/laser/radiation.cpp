#include "sources/laser/radiation.hpp"

#include <cmath>
#include <utility>

#include "flow/simd.hpp"
#include "sources/thresholds.hpp"

namespace starstate {
namespace {

// Shares of the power are summed in fixed point too, for the same total on any number of ranks.
constexpr double kShareUnit = 0x1p-62;

double to_real(Depth depth) { return kDepthUnit * static_cast<double>(depth); }

Pack transmission(Pack depth) {
  return select(depth < kDarkDepth, Elementary<Pack>::exp(-depth), Pack(0));
}

}  // namespace

Radiation::Radiation(LightPaths paths, const Grid& grid)
    : grid_(grid),
      paths_(std::move(paths)),
      scan_(paths_, grid.ranks()),
      running_depth_(paths_.steps + 1),
      stretch_depths_(paths_.stretches.size()),
      entry_depth_(paths_.steps + kLanes),
      exit_depth_(paths_.steps + kLanes),
      power_(paths_.steps + kLanes),
      radiance_(grid.make_field(0.0)) {
  find_lit_cells();
}

void Radiation::find_lit_cells() {
  ByteField lit = grid_.make_field<std::uint8_t>();
  for (const LightPaths::Crossing& crossing : paths_.crossings) lit[crossing.cell] = 1;
  for_each_row(grid_, grid_.owned(), [&](const Cell& /*first*/, CellRun run) {
    while (run.begin < run.end && lit[run.begin] == 0) ++run.begin;
    while (run.begin < run.end && lit[run.end - 1] == 0) --run.end;
    if (run.begin < run.end) lit_cells_.push_back(run);
  });
}

// Each pass is one flat loop: a step has too few crossings to make a loop of its own.
void Radiation::solve(const RealField& absorption) {
  measure_depths(absorption);
  accumulate_depths();
  find_mean_powers();
  add_up_radiance();
  take_totals(absorption);
}

void Radiation::measure_depths(const RealField& absorption) {
  const double* mu = absorption.data();
  std::uint64_t* running = running_depth_.data();
  std::uint64_t sum = 0;
  for (const auto& [cell, step, length] : paths_.crossings) {
    sum += std::llrint(mu[cell] * length * (1 / kDepthUnit));
    running[step + 1] = sum;
  }
  for (std::size_t n = 0; n < paths_.stretches.size(); ++n) {
    const LightPaths::Stretch& stretch = paths_.stretches[n];
    Depth total = 0;
    for (std::size_t step = stretch.first_step; step < stretch.end_step; ++step) {
      total = add_depths(total, step_depth(step));
    }
    stretch_depths_[n] = total;
  }
}

void Radiation::accumulate_depths() {
  const std::span<const DepthScan::Sums> sums = scan_.scan(stretch_depths_);
  for (std::size_t n = 0; n < sums.size(); ++n) {
    const LightPaths::Stretch stretch = paths_.stretches[n];
    const double power = paths_.tube_power[stretch.tube];
    Depth depth = sums[n].before;
    for (std::size_t step = stretch.first_step; step < stretch.end_step; ++step) {
      power_[step] = power;
      entry_depth_[step] = to_real(depth);
      depth = add_depths(depth, step_depth(step));
      exit_depth_[step] = to_real(depth);
    }
    // This takes in the other ranks' cells, if the step is shared.
    exit_depth_[stretch.end_step - 1] = to_real(add_depths(sums[n].before, sums[n].within));
  }
}

// The mean over a step, times the step's depth, is exactly what the tube loses in it.
void Radiation::find_mean_powers() {
  for (std::size_t step = 0; step < paths_.steps; step += kLanes) {
    const Pack entry = load(&entry_depth_[step]);
    const Pack exit = load(&exit_depth_[step]);
    const Pack depth = exit - entry;
    const Pack entering = transmission(entry);
    const Pack leaving = transmission(exit);
    const Pack mean = select(depth < kThinDepth, entering * (1 - depth * (0.5 - depth * (1.0 / 6))),
                             (entering - leaving) / larger(depth, kThinDepth));
    store(&power_[step], mean * load(&power_[step]));
  }
}

void Radiation::add_up_radiance() {
  double* radiance = radiance_.data();
  const double* power = power_.data();
  for (const CellRun& run : lit_cells_) std::fill(radiance + run.begin, radiance + run.end, 0.0);
  for (const auto& [cell, step, length] : paths_.crossings) radiance[cell] += power[step] * length;
}

// Also turns the integral of the radiance over each cell into its mean.
void Radiation::take_totals(const RealField& absorption) {
  std::array<std::int64_t, 2> shares{};
  for (const CellRun& run : lit_cells_) {
    const Cell first = grid_.cell_at(run.begin);
    const double section = grid_.axis(1).measure[first[1]] * grid_.axis(2).measure[first[2]];
    const double* length = &grid_.axis(0).measure[first[0]];
    const double* mu = &absorption[run.begin];
    double* radiance = &radiance_[run.begin];
    for (Index n = 0; n < run.end - run.begin; ++n) {
      shares[0] += static_cast<std::int64_t>(mu[n] * radiance[n] * (1 / kShareUnit));
      radiance[n] /= length[n] * section;
    }
  }
  std::int64_t tube = scan_.first_home_tube();
  for (const Depth depth : scan_.home_depths()) {
    const double escaping = paths_.tube_power[tube++] * std::exp(-to_real(depth));
    shares[1] += static_cast<std::int64_t>(escaping * (1 / kShareUnit));
  }
  grid_.ranks().sum(shares);
  absorbed_ = kShareUnit * static_cast<double>(shares[0]);
  escaped_ = kShareUnit * static_cast<double>(shares[1]);
}

}  // namespace starstate
