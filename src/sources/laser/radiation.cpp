#include "sources/laser/radiation.hpp"

#include <cmath>
#include <utility>

namespace starstate {
namespace {

// Shares of the power are summed in fixed point too, for the same total on any number of ranks.
constexpr double kShareUnit = 0x1p-62;

Depth depth_of(const LightPaths::Crossing& crossing, const RealField& absorption) {
  constexpr double kOpaque = 64;
  const double depth = std::min(absorption[crossing.cell] * crossing.length, kOpaque);
  return std::llrint(depth * (1 / kDepthUnit));
}

double to_real(Depth depth) { return kDepthUnit * static_cast<double>(depth); }

double transmission(Depth depth) {
  constexpr double kDark = 100;  // Spares the products below the cost of subnormal numbers.
  return to_real(depth) < kDark ? std::exp(-to_real(depth)) : 0;
}

// Over a step of this depth, from the transmissions at its ends.
double mean_transmission(double entering, double leaving, double depth) {
  constexpr double kThin = 1e-4;  // Below this the difference cancels, and the series is exact.
  if (depth < kThin) return entering * (1 - depth * (0.5 - depth * (1.0 / 6)));
  return (entering - leaving) / depth;
}

}  // namespace

Radiation::Radiation(LightPaths paths, const Grid& grid)
    : grid_(grid),
      paths_(std::move(paths)),
      scan_(paths_, grid.ranks()),
      step_depths_(paths_.first_crossing.size() - 1),
      stretch_depths_(paths_.stretches.size()),
      fluence_(grid.make_field(0.0)),
      heating_(grid.make_field(0.0, 1)) {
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

std::span<const LightPaths::Crossing> Radiation::crossings(std::size_t step) const {
  const LightPaths::Crossing* all = paths_.crossings.data();
  return {all + paths_.first_crossing[step], all + paths_.first_crossing[step + 1]};
}

void Radiation::solve(const RealField& absorption) {
  measure_depths(absorption);
  const std::span<const DepthScan::Sums> sums = scan_.scan(stretch_depths_);
  for (const CellRun& run : lit_cells_) {
    for (RealField* field : {&fluence_, &heating_}) {
      std::fill(field->data() + run.begin, field->data() + run.end, 0.0);
    }
  }
  for (std::size_t n = 0; n < sums.size(); ++n) follow(paths_.stretches[n], sums[n], absorption);
  take_totals();
}

void Radiation::measure_depths(const RealField& absorption) {
  for (std::size_t n = 0; n < paths_.stretches.size(); ++n) {
    const LightPaths::Stretch& stretch = paths_.stretches[n];
    Depth total = 0;
    for (std::size_t step = stretch.first_step; step < stretch.end_step; ++step) {
      Depth depth = 0;
      for (const auto& crossing : crossings(step)) {
        depth = add_depths(depth, depth_of(crossing, absorption));
      }
      step_depths_[step] = depth;
      total = add_depths(total, depth);
    }
    stretch_depths_[n] = total;
  }
}

// What the tube loses in a step goes to the cells in proportion to their depths, so nothing is
// lost.
void Radiation::follow(const LightPaths::Stretch& stretch, const DepthScan::Sums& sums,
                       const RealField& absorption) {
  // Only a stretch of one step can be shared.
  if (stretch.end_step == stretch.first_step + 1) step_depths_[stretch.first_step] = sums.within;
  const double power = paths_.tube_power[stretch.tube];
  Depth depth = sums.before;
  double entering = transmission(depth);
  for (std::size_t step = stretch.first_step; step < stretch.end_step && entering > 0; ++step) {
    depth = add_depths(depth, step_depths_[step]);
    const double leaving = transmission(depth);
    const double mean = power * mean_transmission(entering, leaving, to_real(step_depths_[step]));
    for (const auto& crossing : crossings(step)) {
      fluence_[crossing.cell] += mean * crossing.length;
      heating_[crossing.cell] += mean * to_real(depth_of(crossing, absorption));
    }
    entering = leaving;
  }
}

// Also turns each cell's absorbed power into one per volume.
void Radiation::take_totals() {
  std::array<std::int64_t, 2> shares{};
  for (const CellRun& run : lit_cells_) {
    const Cell first = grid_.cell_at(run.begin);
    const double section = grid_.axis(1).measure[first[1]] * grid_.axis(2).measure[first[2]];
    const double* length = &grid_.axis(0).measure[first[0]];
    double* heating = &heating_[run.begin];
    for (Index n = 0; n < run.end - run.begin; ++n) {
      shares[0] += static_cast<std::int64_t>(heating[n] * (1 / kShareUnit));
      heating[n] /= length[n] * section;
    }
  }
  std::int64_t tube = scan_.first_home_tube();
  for (const Depth depth : scan_.home_depths()) {
    const double escaping = paths_.tube_power[tube++] * transmission(depth);
    shares[1] += static_cast<std::int64_t>(escaping * (1 / kShareUnit));
  }
  grid_.ranks().sum(shares);
  absorbed_ = kShareUnit * static_cast<double>(shares[0]);
  escaped_ = kShareUnit * static_cast<double>(shares[1]);
}

}  // namespace starstate
