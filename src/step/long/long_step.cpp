#include "step/long/long_step.hpp"

#include <cmath>

#include "grid/stopwatch.hpp"
#include "step/long/advection.hpp"

namespace starstate::long_step {

LongStep::LongStep(const InterfaceContext& flow, InterfaceMethod& interface, Boundaries& boundaries)
    : interface_(interface),
      boundaries_(boundaries),
      medium_(flow, interface.occupancy()),
      workspace_(flow.grid) {}

bool LongStep::try_step(const Clock& clock, double dt, Pacing& pacing) {
  Loan surplus = show_calm_pressures();
  FaceMotion faces = move_faces(clock.time, dt, surplus);
  const bool stands = pacing.judge_long_step(faces, surplus, *interface_.moving_faces());
  if (!calm_.empty()) std::swap(calm_, medium_.context().state.pressure);
  surplus = {};
  if (stands) move_cells(std::move(faces), std::llround(clock.steps));
  return stands;
}

// Puts them in the state, but for a mixed cell's. Returns by how much the true ones exceed them.
Loan LongStep::show_calm_pressures() {
  if (calm_.empty()) return {};
  RealField& pressure = medium_.context().state.pressure;
  Loan surplus(workspace_);
  for_each_strip(medium_.grid(), medium_.grid().owned(kGhosts), [&](const Strip& strip) {
    strip.put(calm_, select(medium_.mixed(strip), strip.of(pressure), strip.of(calm_)));
    strip.put(surplus, strip.of(pressure) - strip.of(calm_));
  });
  std::swap(calm_, pressure);
  return surplus;
}

FaceMotion LongStep::move_faces(double time, double dt, const RealField& surplus) {
  medium_.locate_masses();
  Faces faces(medium_, boundaries_, workspace_);
  SoundSystem system = faces.pose(time, dt, surplus);
  const auto count = std::max<std::int64_t>(
      std::llround(std::ceil(dt / longest_substep(medium_.grid(), system))), 1);
  substeps_ += count;
  Substeps substeps(medium_.grid(), system, workspace_);
  hearing_.begin(medium_, dt);
  substep_seconds_ += medium_.grid().traffic().seconds;
  {
    const Stopwatch stopwatch(substep_seconds_);
    substeps.advance(dt, count, std::bind_front(&Hearing::hear, &hearing_));
  }
  substep_seconds_ -= medium_.grid().traffic().seconds;
  return faces.finish(system, substeps);
}

// Each order of the axes is followed by its reverse, which cancels its first-order error.
void LongStep::move_cells(FaceMotion faces, std::int64_t step) {
  const Grid& grid = medium_.grid();
  const int dimension = grid.dimension();
  const LongStepMap map{*interface_.moving_faces(), interface_.begin_long_step()};
  boundaries_.record(faces.cell_pressure, faces.dt);
  CellAmounts cells = long_step::move_cells(medium_, faces, workspace_);
  if (medium_.cells().walls == nullptr) faces.cell_pressure = {};
  {
    Advection advection(medium_, faces, map, workspace_);
    for (int turn = 0; turn < dimension; ++turn)
      advection.hand_back(step % 2 == 0 ? turn : dimension - 1 - turn, cells);
  }
  LongStepResult result{faces.dt, {}, faces.cell_pressure, cells.mass, {}, cells.energy};
  std::array<RealField*, 3> travel{};
  for (int a = 0; a < dimension; ++a) {
    result.travel[a] = travel[a] = &faces.travel[a];
    result.momentum[a] = &cells.momentum[a];
  }
  grid.exchange(std::span(travel).first(dimension));
  interface_.finish_long_step(result);
  store_cells(medium_, cells, map.moving_faces);
}

void LongStep::rest() {
  workspace_.clear();
  calm_ = {};
  hearing_.forget();
}

}  // namespace starstate::long_step
