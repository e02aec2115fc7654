// The flux at a face is F(q[i-1] + d[i-1], q[i] - d[i]), where q holds the primitive variables and
// d is the limited change from a cell's centre to the face (van Leer, J. Comput. Phys. 32, 1979).
// A predictor adds its change to both values. In a strong shock d is flattened, and F gives way to
// HLL's: see shock_sensor.hpp.
#include "flow/flux_kernel.hpp"

#include <algorithm>
#include <functional>
#include <type_traits>

#include "flow/dispatch.hpp"
#include "flow/fluxes.hpp"
#include "flow/hll.hpp"
#include "flow/limiters.hpp"
#include "flow/shock_sensor.hpp"

namespace starstate {
namespace {

// A row's arrays, with the vector components and the axes turned into the frame of its faces.
template <int D>
struct FaceFrame {
  Variables<const double*, D> primitive;
  Variables<double*, D> flux;
  /// Of the cells below and above the faces, if there is a predictor.
  std::array<Variables<const double*, D>, 2> changes{};
  std::array<Index, D> strides;
  const Axis& axis;
  bool along_row;
  int place;  // Of the row, along the faces' axis.

  explicit FaceFrame(const FaceRow& row)
      : axis(row.grid.axis(row.axis)), along_row(row.axis == 0), place(row.start[row.axis]) {
    const Index start = row.grid.index(row.start);
    primitive.front() = row.state.density.data() + start;
    primitive.back() = row.state.pressure.data() + start;
    flux.front() = row.flux.front();
    flux.back() = row.flux.back();
    for (int a = 0; a < D; ++a) {
      const int component = (row.axis + a) % D;
      primitive[1 + a] = row.state.velocity[component].data() + start;
      flux[1 + a] = row.flux[1 + component];
      strides[a] = row.grid.stride(component);
    }
    for (int n = 0; n < 2 && row.changes[0] != nullptr; ++n) {
      const FluxRow& given = *row.changes[n];
      const int shift = along_row ? n - 1 : 0;
      changes[n].front() = given.front() + shift;
      changes[n].back() = given.back() + shift;
      for (int a = 0; a < D; ++a) changes[n][1 + a] = given[1 + (row.axis + a) % D] + shift;
    }
  }

  // Of the cell below (-1) or above (0) face i. They vary along a row of x faces, and are the same
  // along any other.
  SlopeWeights<Pack> weights_at(int i, int side) const {
    if (along_row) return {load(&axis.lower_slope[i + side]), load(&axis.upper_slope[i + side])};
    return {axis.lower_slope[place + side], axis.upper_slope[place + side]};
  }
};

// The left and right values at a vector of faces. `adapt` may wrap the limiter in another.
template <int D, class Adapt>
std::array<Variables<Pack, D>, 2> reconstruct(const FaceFrame<D>& frame, int i,
                                              const Limiting& limiting, Adapt adapt) {
  const Index stride = frame.strides[0];
  const SlopeWeights<Pack> left_weights = frame.weights_at(i, -1);
  const SlopeWeights<Pack> right_weights = frame.weights_at(i, 0);
  Variables<Pack, D> left;
  Variables<Pack, D> right;
  with_limiter(limiting, [&](auto limiter) {
    const auto half_slope = adapt(limiter);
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
  return {left, right};
}

// A vector of faces, and the material on both their sides.
template <int D, class Model>
struct FacesAt {
  const Model& eos;
  const Bounds& bounds;
  const FaceFrame<D>& frame;
  int i;

  FaceSides<D> sides(const std::array<Variables<Pack, D>, 2>& values) const {
    return {side(0, values[0]), side(1, values[1])};
  }

  FaceState<Pack, D> side(int n, Variables<Pack, D> value) const {
    if (frame.changes[0][0] != nullptr) {
      const Pack deepest_drop = (1 - kThinnestFace) * (eos.lowest_pressure() - value[D + 1]);
      for (int v = 0; v <= D; ++v) value[v] += load(frame.changes[n][v] + i);
      value[0] = smaller(value[0], bounds.max_density);
      value[D + 1] += larger(load(frame.changes[n][D + 1] + i), smaller(deepest_drop, 0.0));
    }
    const Pack own = load(frame.primitive[0] + i - (1 - n) * frame.strides[0]);
    value[0] = larger(value[0], kThinnestFace * own);
    return face_state<D>(eos, bounds, value);
  }
};

// Beyond this reach a long step overshoots, and a chequered pattern grows in the shock. A Courant
// number of 1 stands for a fixed step, whose shocks should not be of first order.
double reach_behind_in_shock(double courant) {
  return courant < 1 ? std::min(1 / courant - 1, kReachInShock) : kReachInShock;
}

// Faces that may be in a strong shock, and their sides as if they were not.
template <int D>
struct Suspects {
  PackMask faces;
  FaceSides<D> sides;
};

// Computes again those of the suspected faces that are in a strong shock. Few are, so this is kept
// out of the row's loop.
template <int D, class Model, class Flux>
[[gnu::noinline, gnu::flatten]] void redo_in_shock(const MaterialLaw& law, Limiting limiting,
                                                   const FaceFrame<D>& frame, int i,
                                                   const Suspects<D>& suspects) {
  const Model& eos = std::get<Model>(law.eos);
  const FacesAt<D, Model> faces{eos, law.bounds, frame, i};
  const ShockWeights weights =
      ShockSensor<D>(frame.primitive, frame.strides, law.bounds.min_pressure)
          .weights(i, suspects.sides);
  const PackMask in_shock = suspects.faces && weights.shock > 0;
  if (!any_of(in_shock)) return;
  const double reach_behind = reach_behind_in_shock(limiting.courant);
  const Pack kept = 1 - weights.transverse;
  const auto flatten = [&]<class Limit>(Limit limiter) {
    return Flattened<Limit, Pack>{limiter, kept * reach_behind, kept * kReachInShock,
                                  weights.shock};
  };
  const auto [left, right] = faces.sides(reconstruct(frame, i, limiting, flatten));
  Variables<Pack, D> flux = Flux::flux(left, right);
  if constexpr (D > 1 && !std::is_same_v<Flux, Llf>) {  // LLF damps more than HLL does.
    const Variables<Pack, D> damped = Hll::flux(left, right);
    for (int v = 0; v < D + 2; ++v) flux[v] += weights.transverse * (damped[v] - flux[v]);
  }
  for (int v = 0; v < D + 2; ++v) store(frame.flux[v] + i, flux[v], in_shock);
}

template <int D, class Model, class Flux>
[[gnu::flatten]] void flux_row(const MaterialLaw& law, Limiting limiting, const FaceRow& row,
                               int begin, int end) {
  const Model eos = std::get<Model>(law.eos);
  const Bounds bounds = law.bounds;
  const FaceFrame<D> frame(row);
  const ShockSensor<D> sensor(frame.primitive, frame.strides, bounds.min_pressure);

  for (int i = begin; i < end; i += kLanes) {
    const FaceSides<D> sides = FacesAt<D, Model>{eos, bounds, frame, i}.sides(
        reconstruct(frame, i, limiting, std::identity{}));
    const PackMask suspects = sensor.suspects(i, sides);
    const Variables<Pack, D> flux = Flux::flux(sides.left, sides.right);
    for (int v = 0; v < D + 2; ++v) store(frame.flux[v] + i, flux[v]);
    if (any_of(suspects)) [[unlikely]]
      redo_in_shock<D, Model, Flux>(law, limiting, FaceFrame<D>(row), i, {suspects, sides});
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
