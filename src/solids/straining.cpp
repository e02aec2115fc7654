#include "solids/straining.hpp"

#include <numbers>
#include "solids/surfaces.hpp"

namespace starstate::solids {
namespace {

// The weights of the differences to the two neighbours. Each is m' / (m + m') for a neighbour of
// mass m', and together they differentiate a linear field exactly, unless both are light.
std::array<Pack, 2> derivative_weights(const double* mass, Index stride,
                                       const std::array<Pack, 2>& open,
                                       const std::array<Pack, 3>& widths) {
  const Pack own = load(mass);
  const Pack below = open[0] * load(mass - stride);
  const Pack above = open[1] * load(mass + stride);
  const Pack lower = below * (own + above);
  const Pack upper = above * (own + below);
  const Pack span = larger(lower * (widths[0] + widths[1]) + upper * (widths[1] + widths[2]),
                           widths[1] * (own + below) * (own + above));
  const Pack scale = ratio(2.0, span);
  return {scale * lower, scale * upper};
}

template <int D>
Gradient<Pack, D> velocity_gradient(const Straining& straining, const Cell& cell, Index at) {
  const Fluid& fluid = straining.fluid;
  Gradient<Pack, D> gradient;
  for (int a = 0; a < D; ++a) {
    const Index stride = fluid.grid.stride(a);
    const AxisTable& width = fluid.grid.axis(a).width;
    const std::array widths{along(width, a, cell, -1), along(width, a, cell),
                            along(width, a, cell, 1)};
    const std::array<Pack, 2> open{select(is_loose(straining.cells, at - stride), 0.0, Pack(1)),
                                   select(is_loose(straining.cells, at + stride), 0.0, Pack(1))};
    const auto normal = derivative_weights(&fluid.state.density[at], stride, open, widths);
    const auto shear =
        D == 1 ? normal : derivative_weights(&straining.cells.mass[at], stride, open, widths);
    for (int b = 0; b < D; ++b) {
      const double* velocity = &fluid.state.velocity[b][at];
      const std::array<Pack, 2>& weight = a == b ? normal : shear;
      gradient[b][a] = weight[0] * (load(velocity) - load(velocity - stride)) +
                       weight[1] * (load(velocity + stride) - load(velocity));
      if (fluid.walls == nullptr) continue;
      gradient[b][a] = select(load(&straining.cells.is_against_body[at]) > 0,
                              load(&straining.cells.wall_gradient[b][a][at]), gradient[b][a]);
    }
  }
  return gradient;
}

template <int D>
struct Trial {
  Deviator<Pack, D> amount;  // The stress times the mass.
  Deviator<Pack, D> distortion;
};

template <int D>
Trial<D> trial_at(const Straining& straining, const Matter& matter, const Cell& cell, Index at) {
  const Gradient<Pack, D> gradient = velocity_gradient<D>(straining, cell, at);
  const Axis& radius = straining.fluid.grid.axis(D - 1);
  const Pack hoop =
      (along(radius.upper_weight, D - 1, cell) - along(radius.lower_weight, D - 1, cell)) *
      load(&straining.fluid.state.velocity[D - 1][at]);
  Trial<D> trial{load_deviator<D>(matter.stress, at), distortion_rate<Pack, D>(gradient, hoop)};
  std::array<Pack, D> normal;
  Pack is_surface = 0;
  for (int a = 0; a < D; ++a) {
    normal[a] = load(&straining.cells.normal[a][at]);
    is_surface += normal[a] * normal[a];
  }
  const bool has_surface = any_of(is_surface > 0);
  if (has_surface) {
    // The cell's change of volume goes to the gap: the solid's thickness makes up for the rest.
    Pack divergence = hoop;
    for (int a = 0; a < D; ++a) divergence += gradient[a][a];
    for (int n = 0; n < components_in(D); ++n) {
      const auto [a, b] = kComponents[n];
      trial.distortion[n] +=
          divergence * (is_surface * (a == b ? 1.0 / 3 : 0) - normal[a] * normal[b]);
    }
    remove_shear<Pack, D>(trial.distortion, normal);
  }
  const Deviator<Pack, D> turning = turning_rate<Pack, D>(gradient, trial.amount);
  const Pack stiffness = 2 * matter.options->strength->shear_modulus * load(&matter.mass[at]);
  for (int n = 0; n < components_in(D); ++n)
    trial.amount[n] += straining.dt * (stiffness * trial.distortion[n] + turning[n]);
  if (has_surface) {
    remove_shear<Pack, D>(trial.amount, normal);
    for (Pack& amount : trial.amount) amount = select(is_loose(straining.cells, at), 0.0, amount);
  }
  return trial;
}

template <int D>
[[gnu::flatten]] void strain_elastically(const Straining& straining, Matter& matter) {
  for_each_pack(straining.fluid.grid, straining.fluid.grid.owned(),
                [&](const Cell& cell, Index at) {
                  if (!any_of(load(&matter.mass[at]) > 0)) return;
                  const Trial<D> trial = trial_at<D>(straining, matter, cell, at);
                  for (int n = 0; n < components_in(D); ++n)
                    store(&(*matter.stress[n])[at], trial.amount[n]);
                });
}

// Vapour, melt and what has broken have none.
template <class Model>
Pack flow_stress_at(const Model& model, const Matter& matter, const Loading<Pack>& loading,
                    Index at) {
  Pack stress = model.flow_stress(loading);
  if (matter.broken != nullptr)
    stress *= 1 - ratio(load(&(*matter.broken)[at]), load(&matter.mass[at]));
  return select(load(&matter.fraction[at]) > 0 && loading.homologous_temperature < 1,
                larger(stress, 0.0), 0.0);
}

void add_to(RealField& field, Index at, Pack more) { store(&field[at], load(&field[at]) + more); }

template <int D, class Model>
[[gnu::flatten]] void strain_with_yield(const Straining& straining, const Model& model,
                                        Matter& matter) {
  const Strength strength = *matter.options->strength;
  for_each_pack(
      straining.fluid.grid, straining.fluid.grid.owned(), [&](const Cell& cell, Index at) {
        const Pack mass = load(&matter.mass[at]);
        if (!any_of(mass > 0)) return;
        const Trial<D> trial = trial_at<D>(straining, matter, cell, at);
        const Pack per_mass = ratio(1.0, mass);
        const Loading<Pack> loading{
            per_mass * larger(load(&(*matter.plastic_strain)[at]), 0.0),
            larger(sqrt(trial.distortion.squared() * (2.0 / 3)) * (1 / strength.reference_rate),
                   1.0),
            matter.homologous_temperature.empty() ? Pack(0)
                                                  : load(&matter.homologous_temperature[at])};
        const Pack yield = flow_stress_at(model, matter, loading, at);
        const Pack equivalent = per_mass * sqrt(1.5 * trial.amount.squared());
        const Pack kept = select(equivalent > yield, yield / equivalent, 1.0);
        for (int n = 0; n < components_in(D); ++n)
          store(&(*matter.stress[n])[at], kept * trial.amount[n]);
        add_to(straining.cells.shear_strength, at,
               std::numbers::inv_sqrt3 * yield * load(&matter.fraction[at]));
        const Pack flow = select(
            yield > 0, (1 - kept) * equivalent * mass * (1 / (3 * strength.shear_modulus)), 0.0);
        add_to(*matter.plastic_strain, at, flow);
        if (matter.damage == nullptr || !any_of(flow > 0)) return;
        const Pack triaxiality = ratio(-load(&straining.fluid.state.pressure[at]), yield);
        add_to(*matter.damage, at,
               flow / matter.options->damage->fracture_strain(loading, triaxiality));
      });
}

}  // namespace

void Straining::elastically(Matter& matter) const {
  with_dimension(fluid.grid.dimension(), [&]<int D>() { strain_elastically<D>(*this, matter); });
}

void Straining::with_yield(Matter& matter) const {
  const auto with_model = [&](const auto& model) {
    with_dimension(fluid.grid.dimension(),
                   [&]<int D>() { strain_with_yield<D>(*this, model, matter); });
  };
  std::visit(with_model, matter.options->strength->model);
}

}  // namespace starstate::solids
