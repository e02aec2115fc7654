#include "flow/flux_kernel.hpp"

#include "flow/dispatch.hpp"
#include "flow/fluxes.hpp"
#include "flow/limiters.hpp"

namespace starstate {
namespace {

// A row's arrays, with the vector components turned into the frame of its faces.
template <int D>
struct FaceFrame {
  Variables<const double*, D> primitive;
  Variables<double*, D> flux;

  explicit FaceFrame(const FaceRow& row) {
    const Index start = row.grid.index(row.start);
    primitive.front() = row.state.density.data() + start;
    primitive.back() = row.state.pressure.data() + start;
    flux.front() = row.flux.front();
    flux.back() = row.flux.back();
    for (int a = 0; a < D; ++a) {
      const int component = (row.axis + a) % D;
      primitive[1 + a] = row.state.velocity[component].data() + start;
      flux[1 + a] = row.flux[1 + component];
    }
  }
};

// Slope weights vary along a row of x faces, and are the same along any other.
SlopeWeights<Pack> weights_at(const Axis& axis, bool along_row, int cell) {
  if (along_row) return {load(&axis.lower_slope[cell]), load(&axis.upper_slope[cell])};
  return {axis.lower_slope[cell], axis.upper_slope[cell]};
}

template <int D, class Model, class Flux>
[[gnu::flatten]] void flux_row(const Closure& closure, Limiting limiting, const FaceRow& row,
                               int begin, int end) {
  const Model eos = std::get<Model>(closure.eos);
  const Bounds bounds = closure.bounds;
  const FaceFrame<D> frame(row);
  const Axis& axis = row.grid.axis(row.axis);
  const Index stride = row.grid.stride(row.axis);
  const bool along_row = row.axis == 0;
  const int across = row.start[row.axis];

  for (int i = begin; i < end; i += kLanes) {
    const int upper_cell = along_row ? i : across;
    const SlopeWeights<Pack> left_weights = weights_at(axis, along_row, upper_cell - 1);
    const SlopeWeights<Pack> right_weights = weights_at(axis, along_row, upper_cell);
    Variables<Pack, D> left;
    Variables<Pack, D> right;
    with_limiter(limiting, [&](auto half_slope) {
#pragma GCC unroll 5
      for (int v = 0; v < D + 2; ++v) {
        const double* cell = frame.primitive[v] + i;
        const Pack below = load(cell - stride);
        const Pack above = load(cell);
        const Pack jump = above - below;
        left[v] = below + half_slope(below - load(cell - 2 * stride), jump, left_weights);
        right[v] = above - half_slope(load(cell + stride) - above, jump,
                                      {right_weights.ahead, right_weights.behind});
      }
    });
    left[0] = larger(left[0], kThinnestFace * load(frame.primitive[0] + i - stride));
    right[0] = larger(right[0], kThinnestFace * load(frame.primitive[0] + i));
    const Variables<Pack, D> flux =
        Flux::flux(face_state<D>(eos, bounds, left), face_state<D>(eos, bounds, right));
    for (int v = 0; v < D + 2; ++v) store(frame.flux[v] + i, flux[v]);
  }
}

}  // namespace

FluxKernel choose_flux_kernel(int dimension, const Eos& eos, FluxScheme scheme) {
  return with_flux(scheme, [&]<class Flux>(Flux) {
    return with_dimension_and_model(dimension, eos, []<int D, class Model>() -> FluxKernel {
      return flux_row<D, Model, Flux>;
    });
  });
}

}  // namespace starstate
