#include "flow/update_kernel.hpp"

#include "flow/dispatch.hpp"
#include "flow/fallback.hpp"
#include "flow/row_access.hpp"

namespace starstate {
namespace {

// Subtracts dt times the divergence along one axis. The cell's own pressure is taken off the
// normal momentum flux: that is the geometric source, and it leaves a gas at rest exactly so.
template <int D>
void subtract_divergence(Variables<Pack, D>& conserved, const CellRow& row, int axis, int i,
                         Pack pressure, const std::array<Pack, 2>& weights) {
#pragma GCC unroll 5
  for (int v = 0; v < D + 2; ++v) {
    const int slot = v == D + 1 ? kEnergy : v;
    Pack lower = load(row.lower[axis][slot] + i);
    Pack upper = load(row.upper[axis][slot] + i);
    if (v == 1 + axis) {
      lower -= pressure;
      upper -= pressure;
    }
    conserved[v] -= weights[1] * upper - weights[0] * lower;
  }
}

template <int D>
void add_gravity(Variables<Pack, D>& conserved, const FaceState<Pack, D>& cell, const Vec3& kick) {
  for (int a = 0; a < D; ++a) {
    const Pack impulse = cell.density * kick[a];
    conserved[1 + a] += impulse;
    conserved[D + 1] += impulse * cell.velocity[a];
  }
}

template <int D, class Model>
Variables<Pack, D> to_primitive(const Model& eos, const Variables<Pack, D>& conserved) {
  Variables<Pack, D> primitive = conserved;
  const Pack specific_volume = 1 / conserved[0];
  for (int a = 0; a < D; ++a) primitive[1 + a] *= specific_volume;
  const Pack kinetic = 0.5 * conserved[0] * speed_squared<D>(primitive);
  primitive[D + 1] = eos.pressure_from_energy_density(conserved[0], conserved[D + 1] - kinetic);
  return primitive;
}

// As bounded() does for one cell.
template <int D>
void apply_floors(Variables<Pack, D>& cell, PackMask counted, const Bounds& bounds,
                  RepairLog& repairs) {
  Pack& density = cell.front();
  Pack& pressure = cell.back();
  repairs.count(Repair::kDensityLimit, popcount(counted && density < bounds.min_density));
  repairs.count(Repair::kPressureFloor, popcount(counted && pressure < bounds.pressure_floor));
  repairs.count(Repair::kTensionCutoff, popcount(counted && pressure < bounds.min_pressure));
  if (const PackMask thin = density < bounds.min_density; any_of(thin)) {
    for (int a = 0; a < D; ++a) where(thin, cell[1 + a]) *= density / bounds.min_density;
    where(thin, density) = bounds.min_density;
  }
  pressure = larger(pressure, bounds.pressure_floor);
}

template <int D, class Model>
[[gnu::flatten]] void update_row(const Closure& closure, const UpdateContext& context,
                                 const CellRow& cells, int begin, int end) {
  const Model eos = std::get<Model>(closure.eos);
  const Bounds bounds = closure.bounds;
  const Stage stage = context.stage;
  const CellRow row = cells;
  const Index start = context.grid.index(row.start);
  const auto input = row_pointers<D>(stage.input, start);
  const auto base = row_pointers<D>(stage.base, start);
  const auto result = row_pointers<D>(stage.result, start);
  const Vec3 kick = stage.dt * context.gravity;
  const bool falls = dot(kick, kick) > 0;
  const Axis& x = context.grid.axis(0);
  std::array<std::array<Pack, 2>, D> weights;
  for (int a = 1; a < D; ++a) {
    const Axis& axis = context.grid.axis(a);
    weights[a] = {stage.dt * axis.lower_flux_weight[row.start[a]],
                  stage.dt * axis.upper_weight[row.start[a]]};
  }

  for (int i = begin; i < end; i += kLanes) {
    const FaceState<Pack, D> cell = face_state<D>(eos, bounds, load_cells<D>(input, i));
    Variables<Pack, D> conserved = cell.conserved();
    weights[0] = {stage.dt * load(&x.lower_flux_weight[i]), stage.dt * load(&x.upper_weight[i])};
#pragma GCC unroll 3
    for (int a = 0; a < D; ++a)
      subtract_divergence<D>(conserved, row, a, i, cell.pressure, weights[a]);
    if (falls) add_gravity<D>(conserved, cell, kick);
    if (stage.base_weight != 0) {
      const Variables<Pack, D> old = face_state<D>(eos, bounds, load_cells<D>(base, i)).conserved();
      for (int v = 0; v < D + 2; ++v) conserved[v] += stage.base_weight * (old[v] - conserved[v]);
    }
    Variables<Pack, D> next = to_primitive<D>(eos, conserved);

    // A cell that has nearly emptied has a velocity made of rounding errors. NaN fails too.
    const PackMask sound = next[0] > 0.02 * cell.density && next[0] < bounds.max_density &&
                           abs(next[D + 1]) < kInfinity;
    const PackMask plain = sound && next[0] >= bounds.min_density &&
                           next[D + 1] >= std::max(bounds.pressure_floor, bounds.min_pressure);
    if (i + kLanes <= end && all_of(plain)) [[likely]] {
      for (int v = 0; v < D + 2; ++v) store(result[v] + i, next[v]);
      continue;
    }
    const PackMask mine = first_lanes(end - i);
    const PackMask kept = mine && sound;
    apply_floors<D>(next, kept, bounds, context.repairs);
    for (int v = 0; v < D + 2; ++v) store(result[v] + i, next[v], kept);
    for (PackMask failed = mine && !sound; any_of(failed);) {
      const int lane = find_first_set(failed);
      failed[lane] = false;
      redo_at_first_order(closure, context, {i + lane, row.start[1], row.start[2]});
    }
  }
}

}  // namespace

UpdateKernel choose_update_kernel(int dimension, const Eos& eos) {
  return with_dimension_and_model(
      dimension, eos, []<int D, class Model>() -> UpdateKernel { return update_row<D, Model>; });
}

}  // namespace starstate
