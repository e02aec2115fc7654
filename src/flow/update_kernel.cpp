#include "flow/update_kernel.hpp"

#include "flow/dispatch.hpp"
#include "flow/floors.hpp"
#include "flow/lanes.hpp"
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

template <int D>
PackMask are_equal(const Variables<Pack, D>& one, const Variables<Pack, D>& other) {
  PackMask equal = one[0] == other[0];
  for (int v = 1; v < D + 2; ++v) equal = equal && one[v] == other[v];
  return equal;
}

// Mass and energy round a faint change away. A momentum of zero would not, and a wave's numerical
// forerunner would fill the mesh with velocities of 1e-300.
template <int D>
PackMask is_unchanged(const FaceState<Pack, D>& cell, const Variables<Pack, D>& conserved) {
  const Variables<Pack, D> before = cell.conserved();
  const PackMask is_same = conserved[0] == before[0] && conserved[D + 1] == before[D + 1];
  if (!any_of(is_same)) return is_same;
  Pack push = 0;
  for (int v = 1; v <= D; ++v) push += (conserved[v] - before[v]) * (conserved[v] - before[v]);
  return is_same && push <= (kFaintestPush * kFaintestPush) * cell.density * cell.modulus;
}

template <int D>
Conserved in_lane(const Variables<Pack, D>& conserved, int lane) {
  Conserved result{};
  for (int v = 0; v < D + 2; ++v) result[v == D + 1 ? kEnergy : v] = conserved[v][lane];
  return result;
}

// The state on which gravity and the geometric source act: the predictor's, if there is one. It has
// no energy and no modulus.
template <int D, class Model>
FaceState<Pack, D> midway(const Bounds& bounds, FaceState<Pack, D> cell, Pack stored_pressure,
                          const CellRow& row, int i) {
  if (row.changes == nullptr) return cell;
  const FluxRow& changes = *row.changes;
  cell.pressure = exerted_pressure<HasVaporBranch<Model>>(
      bounds, cell.density, stored_pressure + load(changes[kEnergy] + i));
  cell.density += load(changes[0] + i);
  for (int a = 0; a < D; ++a) cell.velocity[a] += load(changes[1 + a] + i);
  return cell;
}

[[gnu::noinline]] void store_bounded(const MaterialLaw& law, const UpdateContext& context,
                                     const Cell& cell, int material, const Conserved& conserved) {
  const BookedCell booked{context.grid.index(cell), material,
                          context.stage.lasting() * context.grid.volume(cell)};
  context.stage.result.set(booked.index, bounded(law, conserved, 0, booked, context.books));
}

void book_gravity(const UpdateContext& context, const Cell& start, double mass, double power) {
  const Grid& grid = context.grid;
  const double weight =
      context.stage.duration() * grid.axis(1).measure[start[1]] * grid.axis(2).measure[start[2]];
  Amounts& gained = context.books.ledger.gravity;
  gained.momentum += weight * mass * context.gravity;
  gained.energy += weight * power;
}

template <int D, class Model>
[[gnu::flatten]] void update_row(const MaterialLaw& law, const UpdateContext& context,
                                 const CellRow& cells, const Run& run) {
  const int end = run.end;
  const Model eos = std::get<Model>(law.eos);
  const Bounds bounds = law.bounds;
  const Stage stage = context.stage;
  const CellRow row = cells;
  const Index start = context.grid.index(row.start);
  const auto input = row_pointers<D>(stage.input, start);
  const auto base = row_pointers<D>(stage.base, start);
  const auto result = row_pointers<D>(stage.result, start);
  const std::uint8_t* left_alone = context.left_alone ? &(*context.left_alone)[start] : nullptr;
  const Index next_row = context.grid.stride(1);
  const Vec3 kick = stage.dt * context.gravity;
  const bool falls = dot(kick, kick) > 0;
  const Axis& x = context.grid.axis(0);
  std::array<std::array<Pack, 2>, D> weights;
  for (int a = 1; a < D; ++a) {
    const Axis& axis = context.grid.axis(a);
    weights[a] = {stage.dt * axis.lower_flux_weight[row.start[a]],
                  stage.dt * axis.upper_weight[row.start[a]]};
  }
  Pack mass = 0;
  Pack power = 0;

  for (int i = run.begin; i < end; i += kLanes) {
    LaneSet lanes = lanes_between(0, end - i);
    if (left_alone != nullptr) lanes &= lanes_with(left_alone + i, 0);
    if (lanes == 0) continue;
    const PackMask mine = mask_of(lanes);
    for (const double* values : result) prefetch(values + i, next_row);
    const FaceState<Pack, D> cell = face_state<D>(eos, bounds, load_cells<D>(input, i));
    const FaceState<Pack, D> middle =
        midway<D, Model>(bounds, cell, load(input[D + 1] + i), row, i);
    Variables<Pack, D> conserved = cell.conserved();
    weights[0] = {stage.dt * load(&x.lower_flux_weight[i]), stage.dt * load(&x.upper_weight[i])};
#pragma GCC unroll 3
    for (int a = 0; a < D; ++a)
      subtract_divergence<D>(conserved, row, a, i, middle.pressure, weights[a]);
    if (falls) {
      add_gravity<D>(conserved, middle, kick);
      const Pack own = load(&x.measure[i]) * middle.density;
      where(mine, mass) += own;
      for (int a = 0; a < D; ++a)
        where(mine, power) += own * middle.velocity[a] * context.gravity[a];
    }
    PackMask is_kept = falls ? PackMask(false) : is_unchanged<D>(cell, conserved);
    if (stage.base_weight != 0) {
      const Variables<Pack, D> old = face_state<D>(eos, bounds, load_cells<D>(base, i)).conserved();
      for (int v = 0; v < D + 2; ++v) conserved[v] += stage.base_weight * (old[v] - conserved[v]);
    }
    Variables<Pack, D> next = to_primitive<D>(eos, conserved);
    // The way through the conserved variables would round a cell that nothing has changed.
    if (any_of(is_kept)) {
      const Variables<Pack, D> old = load_cells<D>(base, i);
      is_kept = is_kept && are_equal<D>(old, load_cells<D>(input, i));
      for (int v = 0; v < D + 2; ++v) next[v] = select(is_kept, old[v], next[v]);
    }

    // NaN fails these tests too.
    const PackMask valid = next[0] > kNearlyEmptied * cell.density &&
                           next[0] < bounds.max_density && abs(next[D + 1]) < kInfinity;
    const PackMask within =
        is_kept || (valid && next[0] >= bounds.min_density && next[D + 1] >= bounds.pressure_floor);
    const PackMask cavitated = !is_kept && next[D + 1] < bounds.min_pressure;
    if (lanes == kAllLanes && all_of(within && !cavitated)) [[likely]] {
      for (int v = 0; v < D + 2; ++v) store(result[v] + i, next[v]);
      continue;
    }
    if (const PackMask slack = mine && valid && cavitated; any_of(slack)) {
      context.books.repairs.count_at(bounds.is_gas ? Repair::kColdGas : Repair::kTensionCutoff,
                                     start + i + find_first_set(slack), popcount(slack));
    }
    for (int v = 0; v < D + 2; ++v) store(result[v] + i, next[v], mine && within);
    for_each_lane(lanes_of(mine && !within), [&](int lane) {
      const Cell place = shifted(row.start, 0, i + lane);
      if (!valid[lane]) return context.failed.push_back(place);
      store_bounded(law, context, place, run.material, in_lane<D>(conserved, lane));
    });
  }
  if (falls) book_gravity(context, row.start, reduce(mass), reduce(power));
}

}  // namespace

UpdateKernel choose_update_kernel(int dimension, const Eos& eos) {
  return with_dimension_and_model(
      dimension, eos, []<int D, class Model>() -> UpdateKernel { return update_row<D, Model>; });
}

}  // namespace starstate
