#include "flow/reductions.hpp"

#include "flow/courant.hpp"
#include "flow/dispatch.hpp"
#include "flow/row_access.hpp"

namespace starstate {
namespace {

// The cells of one run, a SIMD vector at a time.
struct RunOfCells {
  const Grid& grid;
  const FlowState& state;
  const MaterialLaw& law;
  Cell start;
  Run run;

  template <int D, class Model, class Visit>
  void for_each(Visit&& visit) const {
    const Model eos = std::get<Model>(law.eos);
    const Bounds bounds = law.bounds;
    const auto row = row_pointers<D>(state, grid.index(start));
    for (int i = run.begin; i < run.end; i += kLanes) {
      for (const double* values : row) prefetch(values + i, grid.stride(1));
      visit(i, face_state<D>(eos, bounds, load_cells<D>(row, i)), first_lanes(run.end - i));
    }
  }
};

// Still cells have one state, so the narrowest of them stands for all.
template <int D, class Model>
[[gnu::flatten]] double rate_of(RunOfCells cells, bool is_still, double weight_of_sum) {
  const AxisTable& along_row = cells.grid.axis(0).mean_weight;
  std::array<Pack, D> weight{};
  for (int a = 1; a < D; ++a) weight[a] = cells.grid.axis(a).mean_weight[cells.start[a]];
  if (is_still) {
    for (int i = cells.run.begin; i < cells.run.end; i += kLanes)
      weight[0] = larger(weight[0], select(first_lanes(cells.run.end - i), load(&along_row[i]), 0));
    cells.run.end = std::min(cells.run.end, cells.run.begin + kLanes);
  }
  Pack largest = 0;
  cells.for_each<D, Model>([&](int i, const FaceState<Pack, D>& cell, PackMask mine) {
    if (!is_still) weight[0] = load(&along_row[i]);
    CourantRate<Pack> signals(sqrt(cell.modulus / cell.density));
    for (int a = 0; a < D; ++a) signals.add_axis(cell.velocity[a], weight[a]);
    const Pack rate = signals.binding(weight_of_sum);
    largest = select(mine && rate > largest, rate, largest);
  });
  return hmax(largest);
}

template <int D, class Model>
[[gnu::flatten]] void add_totals_of(const RunOfCells& cells, MaterialTotals& totals) {
  Pack volume = 0;
  Pack mass = 0;
  Pack energy = 0;
  std::array<Pack, D> momentum{};
  Pack twice_kinetic = 0;
  cells.for_each<D, Model>([&](int i, const FaceState<Pack, D>& cell, PackMask mine) {
    const Pack measure = load(&cells.grid.axis(0).measure[i]);
    where(mine, volume) += measure;
    where(mine, mass) += measure * cell.density;
    where(mine, energy) += measure * cell.energy;
    for (int a = 0; a < D; ++a) {
      const Pack own = measure * cell.density * cell.velocity[a];
      where(mine, momentum[a]) += own;
      where(mine, twice_kinetic) += own * cell.velocity[a];
    }
  });
  const double section =
      cells.grid.axis(1).measure[cells.start[1]] * cells.grid.axis(2).measure[cells.start[2]];
  totals.volume += section * reduce(volume);
  totals.mass += section * reduce(mass);
  totals.energy += section * reduce(energy);
  for (int a = 0; a < D; ++a) totals.momentum[a] += section * reduce(momentum[a]);
  totals.kinetic_energy += 0.5 * section * reduce(twice_kinetic);
}

// Calls use.operator()<D, Model>(cells) for every run of a row.
template <class Use>
void for_each_run(const FlowCells& flow, const Cell& start, Use&& use) {
  for (const Run& run : flow.runs.in_row(start)) {
    const RunOfCells cells{flow.grid, flow.state, flow.laws[run.material], start, run};
    with_dimension_and_model(flow.grid.dimension(), cells.law.eos, [&]<int D, class Model>() {
      use.template operator()<D, Model>(cells);
    });
  }
}

}  // namespace

void find_courant_rates(const FlowCells& flow, const Activity& activity, double weight_of_sum,
                        std::span<double> by_row) {
  auto next = by_row.begin();
  flow.grid.for_each(row_starts(flow.grid.owned()), [&](const Cell& start, Index) {
    double& largest = *next++;
    if (!activity.has_changed(start)) return;
    largest = 0;
    const std::uint8_t* changed = activity.changed_in_row(start);
    for_each_run(flow, start, [&]<int D, class Model>(RunOfCells cells) {
      Activity::split(Run(cells.run), changed, changed, [&](const Run& part, bool has_changed) {
        cells.run = part;
        largest = std::max(largest, rate_of<D, Model>(cells, !has_changed, weight_of_sum));
      });
    });
  });
}

double courant_rate(const Grid& grid, const Cell& cell, const MaterialLaw& law,
                    const Primitive& state) {
  const double sound = std::sqrt(law.bulk_modulus(state) / state.density);
  double rate = 0;
  for (int a = 0; a < grid.dimension(); ++a) {
    rate += (std::abs(state.velocity[a]) + sound) * grid.axis(a).mean_weight[cell[a]];
  }
  return rate;
}

std::vector<MaterialTotals> whole_cell_totals(const Grid& grid, const MaterialLaws& laws,
                                              const MaterialRuns& runs, const FlowState& state) {
  std::vector<MaterialTotals> totals(laws.size());
  grid.for_each(row_starts(grid.owned()), [&](const Cell& start, Index) {
    for_each_run({grid, laws, runs, state}, start,
                 [&]<int D, class Model>(const RunOfCells& cells) {
                   add_totals_of<D, Model>(cells, totals[cells.run.material]);
                 });
  });
  return totals;
}

}  // namespace starstate
