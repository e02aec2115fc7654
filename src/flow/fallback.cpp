#include "flow/fallback.hpp"

#include <cmath>

#include "flow/point_flux.hpp"

namespace starstate {
namespace {

Conserved first_order_step(const Closure& closure, const UpdateContext& context, const Cell& cell) {
  const Grid& grid = context.grid;
  const Stage& stage = context.stage;
  const Index index = grid.index(cell);
  const Primitive own = stage.input.at(index);
  const auto beside = [&](Index neighbour) -> PointState {
    return {context.material[neighbour] == context.material[index] ? stage.input.at(neighbour)
                                                                   : own};
  };
  Conserved conserved = to_conserved(closure, own);
  for (int a = 0; a < grid.dimension(); ++a) {
    const Conserved lower =
        point_flux(FluxScheme::kLlf, closure, a, beside(index - grid.stride(a)), {own});
    const Conserved upper =
        point_flux(FluxScheme::kLlf, closure, a, {own}, beside(index + grid.stride(a)));
    const double lower_weight = stage.dt * grid.axis(a).lower_weight[cell[a]];
    const double upper_weight = stage.dt * grid.axis(a).upper_weight[cell[a]];
    for (int v = 0; v < kVariables; ++v)
      conserved[v] -= upper_weight * upper[v] - lower_weight * lower[v];
    const double weight = stage.dt * own.density * context.gravity[a];
    conserved[1 + a] += weight + (upper_weight - lower_weight) *
                                     std::max(own.pressure, closure.bounds.min_pressure);
    conserved[kEnergy] += weight * own.velocity[a];
  }
  return conserved;
}

}  // namespace

void redo_at_first_order(const Closure& closure, const UpdateContext& context, const Cell& cell) {
  const Stage& stage = context.stage;
  const Index index = context.grid.index(cell);
  Conserved conserved = first_order_step(closure, context, cell);
  const Conserved old = to_conserved(closure, stage.base.at(index));
  for (int v = 0; v < kVariables; ++v) conserved[v] += stage.base_weight * (old[v] - conserved[v]);
  context.repairs.count(Repair::kFirstOrder);

  Primitive next = to_primitive(closure, conserved);
  if (!(next.density > 0) || !std::isfinite(next.pressure)) {
    context.repairs.fail(index, stage.input.at(index),
                         "even a first-order update gives it no valid state");
    next = stage.input.at(index);
  }
  // Past a pole the pressure means nothing.
  if (next.density >= closure.bounds.max_density) next.pressure = stage.input.pressure[index];
  stage.result.set(index, bounded(next, closure.bounds, context.repairs));
}

Primitive bounded(Primitive state, const Bounds& bounds, RepairLog& repairs) {
  const double density = std::clamp(state.density, bounds.min_density, bounds.max_density);
  if (density != state.density) repairs.count(Repair::kDensityLimit);
  if (state.pressure < bounds.pressure_floor) repairs.count(Repair::kPressureFloor);
  // Added mass brings no momentum, or a fast void would gain energy from every repair.
  if (density > state.density) state.velocity = state.density / density * state.velocity;
  return {density, state.velocity, std::max(state.pressure, bounds.pressure_floor)};
}

}  // namespace starstate
