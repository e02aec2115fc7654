#include "flow/predictor.hpp"

#include <algorithm>

#include "flow/dispatch.hpp"
#include "flow/limiters.hpp"
#include "flow/packs.hpp"
#include "flow/row_access.hpp"

namespace starstate {
namespace {

// The changes per time of a vector of cells.
template <int D, class Model, class Limit>
Variables<Pack, D> rates_at(const Model& eos, const Bounds& bounds, const Predictor::Task& task,
                            const Variables<const double*, D>& row, int i, const Limit& limiter) {
  const Cell first = shifted(task.start, 0, i);
  const Variables<Pack, D> own = load_cells<D>(row, i);
  const Pack specific_volume = 1 / own[0];
  const auto exerted = [&](Pack pressure) { return larger(pressure, bounds.min_pressure); };
  const Axis& last = task.grid.axis(D - 1);  // It may be a radius.
  Pack divergence =
      (along(last.upper_weight, D - 1, first) - along(last.lower_weight, D - 1, first)) * own[D];
  Variables<Pack, D> rates{};
  std::array<Pack, D> accelerations;
#pragma GCC unroll 3
  for (int a = 0; a < D; ++a) {
    const Axis& axis = task.grid.axis(a);
    const Index stride = task.grid.stride(a);
    const SlopeWeights<Pack> weights{along(axis.lower_slope, a, first),
                                     along(axis.upper_slope, a, first)};
    const Pack per_half_width = 2 * along(axis.inverse_width, a, first);
    const auto gradient = [&](Pack below, Pack middle, Pack above) {
      return per_half_width * limiter(middle - below, above - middle, weights);
    };
#pragma GCC unroll 5
    for (int v = 0; v < D + 2; ++v) {
      const Pack below = load(row[v] + i - stride);
      const Pack above = load(row[v] + i + stride);
      const Pack slope = gradient(below, own[v], above);
      rates[v] -= own[1 + a] * slope;
      if (v == 1 + a) divergence += slope;
      if (v < D + 1) continue;
      accelerations[a] =
          task.gravity[a] -
          specific_volume * gradient(exerted(below), exerted(own[v]), exerted(above));
    }
  }
  rates[0] -= own[0] * divergence;
  for (int a = 0; a < D; ++a) rates[1 + a] += accelerations[a];
  rates[D + 1] -= divergence * larger(eos.bulk_modulus(own[0], own[D + 1]),
                                      own[0] * bounds.min_sound_speed_squared);
  return rates;
}

template <int D, class Model>
[[gnu::flatten]] void predict_row(const MaterialLaw& law, const Predictor::Task& given, int begin,
                                  int end) {
  const Model eos = std::get<Model>(law.eos);
  const Bounds bounds = law.bounds;
  const Predictor::Task task = given;
  const double time = task.stage.prediction;
  const auto row = row_pointers<D>(task.stage.input, task.grid.index(task.start));
  // The row that the next call reads for the first time.
  const Index ahead = task.grid.stride(D - 1) + task.grid.stride(1);
  with_limiter(task.limiting, [&](auto limiter) {
    for (int i = begin; i < end; i += kLanes) {
      for (const double* values : row) prefetch(values + i, ahead);
      const Variables<Pack, D> rates = rates_at<D>(eos, bounds, task, row, i, limiter);
      for (int v = 0; v < D + 2; ++v)
        store(task.changes[v == D + 1 ? kEnergy : v] + i, time * rates[v]);
    }
  });
}

// Koren's limiter has a slope towards each face. Their mean is the central one.
Limiting symmetric(Limiting limiting) {
  if (limiting.kind == Limiter::kKoren) limiting.kind = Limiter::kMc;
  return limiting;
}

}  // namespace

Predictor::Predictor(const Grid& grid, const MaterialLaws& laws, const Limiting& limiting,
                     const Activity& activity, const Window& window)
    : grid_(grid),
      laws_(laws),
      limiting_(symmetric(limiting)),
      activity_(activity),
      window_(window),
      storage_(grid, window.rows * window.planes) {
  for (int n = 0; n < window.rows * window.planes; ++n) rows_.push_back({0, storage_.row(n)});
  for (const MaterialLaw& law : laws) {
    kernels_.push_back(with_dimension_and_model(
        grid.dimension(), law.eos,
        []<int D, class Model>() -> Kernel { return predict_row<D, Model>; }));
  }
}

void Predictor::begin(const Stage& stage, const MaterialRuns& runs, const Vec3& gravity) {
  stage_ = &stage;
  runs_ = &runs;
  gravity_ = gravity;
  for (Row& row : rows_) row.start = 0;
}

// A row of ghosts shares its ordinary faces with the row inside it, and so its materials too. The
// parts go from left to right, so each overwrites what the one before spilled past its end.
void Predictor::predict(const Cell& start, Row& row) const {
  row.start = grid_.index(start);
  Cell inside = start;
  for (int a = 1; a < 3; ++a) inside[a] = std::clamp(start[a], 0, grid_.axis(a).cells - 1);
  const Task task{grid_, *stage_, limiting_, gravity_, start, row.changes};
  const std::uint8_t* active = activity_.in_row(start);
  const int last = grid_.axis(0).cells;
  for (const Run& run : runs_->in_row(inside)) {
    Activity::split(run, active, active, [&](const Run& part, bool is_active) {
      const int begin = part.begin == 0 ? -1 : part.begin;
      const int end = part.end == last ? last + 1 : part.end;
      if (is_active) return kernels_[run.material](laws_[run.material], task, begin, end);
      for (double* changes : row.changes) {
        for (int i = begin; i < end; i += kLanes) store(changes + i, 0);
      }
    });
  }
}

}  // namespace starstate
