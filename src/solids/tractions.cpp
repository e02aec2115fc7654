#include "solids/tractions.hpp"

#include "solids/surfaces.hpp"
#include "sources/cell_runs.hpp"

namespace starstate::solids {
namespace {

// Two cells on each side of a face.
struct Across {
  const double* upper;
  Index stride;

  Pack operator[](int n) const { return load(upper + (n - 2) * stride); }
};

// What is left of a difference across the face once both sides have their slopes. Beside a surface
// there is no slope to limit, or a body that only turns would be slowed.
Pack jump_of(const Across& velocity, const Across& mass) {
  const Pack middle = velocity[2] - velocity[1];
  const Pack lower = select(mass[0] > 0, central_slope(velocity[1] - velocity[0], middle), middle);
  const Pack upper = select(mass[3] > 0, central_slope(middle, velocity[3] - velocity[2]), middle);
  return middle - 0.5 * (lower + upper);
}

// `part` is the upper side's share of the mass.
Pack traction_between(const Across& stress, Pack part) {
  return stress[2] + part * (stress[1] - stress[2]);
}

Pack velocity_between(const Across& velocity, Pack part) {
  return velocity[1] + part * (velocity[2] - velocity[1]);
}

}  // namespace

Tractions::Tractions(const Fluid& fluid, const CellStress& cells, const DomainSides& sides,
                     double shear_speed)
    : fluid_(fluid), cells_(cells), sides_(sides), shear_speed_(shear_speed) {
  for (int n = 0; n <= fluid.grid.dimension(); ++n) {
    flux_[n] = fluid.grid.make_field(0.0, 14 + n);
    rate_[n] = fluid.grid.make_field(0.0, 18 + n);
  }
}

void Tractions::act(double dt) {
  with_dimension(fluid_.grid.dimension(), [&]<int D>() { find_forces<D>(dt); });
  accelerate_pure_cells(dt);
  accelerate_mixed_cells(dt);
}

template <int D>
void Tractions::find_forces(double dt) {
  const auto add_axis = [&]<int kAxis>() {
    find_fluxes<D, kAxis>();
    add_divergence<D, kAxis>();
    book_sides(kAxis, dt);
  };
  add_axis.template operator()<0>();
  if constexpr (D > 1) add_axis.template operator()<1>();
  if constexpr (D > 2) add_axis.template operator()<2>();
  if (fluid_.walls != nullptr) push_on_walls<D>(dt);
}

template <int D, int kAxis>
[[gnu::flatten]] void Tractions::find_fluxes() {
  const Index stride = fluid_.grid.stride(kAxis);
  Box faces = fluid_.grid.owned();
  ++faces.end[kAxis];
  for_each_pack(fluid_.grid, faces, [&, stride](const Cell& /*first*/, Index at) {
    const auto across = [&](const RealField& field) { return Across{&field[at], stride}; };
    const Across mass = across(cells_.mass);
    std::array<Pack, D + 1> flux{};
    if (any_of(mass[1] + mass[2] > 0)) {
      const Across density = across(fluid_.state.density);
      const Pack heavy = ratio(density[2], density[1] + density[2]);
      const Pack lower = load_deviator<D>(cells_.stress, at - stride).diagonal(kAxis);
      const Pack upper = load_deviator<D>(cells_.stress, at).diagonal(kAxis);
      flux[1 + kAxis] = upper + heavy * (lower - upper);
      flux[1 + kAxis] =
          select(is_loose(cells_, at - stride) || is_loose(cells_, at), 0.0, flux[1 + kAxis]);
      flux[0] = flux[1 + kAxis] * velocity_between(across(fluid_.state.velocity[kAxis]), heavy);
      const Pack solid = ratio(mass[2], mass[1] + mass[2]);
      const Across strength = across(cells_.shear_strength);
      const Pack most =
          select(smaller(strength[1], strength[2]) > 0, traction_between(strength, solid), 0.0);
      for (int b = 0; b < D; ++b) {
        if (b == kAxis) continue;
        const Across velocity = across(fluid_.state.velocity[b]);
        const Pack shear = traction_between(across(cells_.stress[1 + kAxis + b]), solid) +
                           shear_speed_ * mass[1] * solid * jump_of(velocity, mass);
        flux[1 + b] = larger(smaller(shear, most), -most);
        flux[0] += flux[1 + b] * velocity_between(velocity, solid);
      }
    }
    const Pack open =
        fluid_.walls == nullptr ? Pack(1) : load(&fluid_.walls->cuts().aperture[kAxis][at]);
    for (int n = 0; n <= D; ++n) store(&flux_[n][at], open * flux[n]);
  });
}

// The last axis may be a radius, along which the hoop stress pulls.
template <int D, int kAxis>
[[gnu::flatten]] void Tractions::add_divergence() {
  const Axis& axis = fluid_.grid.axis(kAxis);
  const Index stride = fluid_.grid.stride(kAxis);
  const bool is_radius = radial_power(fluid_.grid.geometry(), kAxis) > 0;
  for_each_pack(fluid_.grid, fluid_.grid.owned(), [&, stride](const Cell& cell, Index at) {
    const Pack lower = along(axis.lower_weight, kAxis, cell);
    const Pack upper = along(axis.upper_weight, kAxis, cell);
    for (int n = 0; n <= D; ++n) {
      Pack rate = upper * load(&flux_[n][at + stride]) - lower * load(&flux_[n][at]);
      if (n == 1 + kAxis && is_radius) {
        const Pack held = fluid_.walls == nullptr ? Pack(1) : load(&fluid_.walls->held()[at]);
        rate -= held * (upper - lower) * load_deviator<D>(cells_.stress, at).diagonal(2);
      }
      store(&rate_[n][at], kAxis == 0 ? rate : rate + load(&rate_[n][at]));
    }
  });
}

// A body is frictionless, and takes only the normal part of the traction.
template <int D>
void Tractions::push_on_walls(double dt) {
  for (WallPatch& patch : fluid_.walls->patches()) {
    const Deviator<Pack, D> stress = load_deviator<D>(cells_.stress, patch.cell);
    double normal = 0;
    for (int a = 0; a < D; ++a) {
      for (int b = 0; b < D; ++b) normal += patch.area[a] * stress.at(a, b)[0] * patch.area[b];
    }
    if (normal == 0) continue;
    const Vec3 force = normal / dot(patch.area, patch.area) * patch.area;
    for (int a = 0; a < D; ++a) rate_[1 + a][patch.cell] += force[a];
    rate_[0][patch.cell] += fluid_.walls->push(patch, dt * force, fluid_.ledger) / dt;
  }
  std::array<RealField*, D + 1> fields{};
  for (int n = 0; n <= D; ++n) fields[n] = &rate_[n];
  fluid_.walls->pool(fields);
}

void Tractions::book_sides(int axis, double dt) const {
  const Grid& grid = fluid_.grid;
  for (const DomainSide& side : sides_.all()) {
    if (side.axis != axis) continue;
    grid.for_each(side.faces(grid), [&](const Cell& cell, Index at) {
      Vec3 traction;
      for (int a = 0; a < grid.dimension(); ++a) traction[a] = flux_[1 + a][at];
      fluid_.ledger.sides.add(0, side.outward * dt * grid.face_area(cell, axis),
                              conserved_of(0, traction, flux_[0][at]));
    });
  }
}

void Tractions::accelerate_pure_cells(double dt) const {
  FlowState& state = fluid_.state;
  const auto accelerate = [&](const auto& eos, Index at, PackMask mine) {
    const Pack density = load(&state.density[at]);
    const Pack per_mass = dt / density;
    Pack heat = load(&rate_[0][at]);
    for (int a = 0; a < state.dimension; ++a) {
      const Pack force = load(&rate_[1 + a][at]);
      const Pack velocity = load(&state.velocity[a][at]);
      heat -= force * (velocity + 0.5 * per_mass * force);
      store(&state.velocity[a][at], velocity + per_mass * force, mine);
    }
    mine = mine && heat != 0;
    if (!any_of(mine)) return;
    const Pack energy = eos.energy_density(density, load(&state.pressure[at])) + dt * heat;
    store(&state.pressure[at], eos.pressure_from_energy_density(density, energy), mine);
  };
  for_each_row(fluid_.grid, fluid_.grid.owned(), [&](const Cell& /*first*/, const CellRun row) {
    for_each_material(fluid_, row, [&](const auto eos, int material, const CellRun part) {
      if (fluid_.materials[material].is_void) return;
      for (Index at = part.begin; at < part.end; at += kLanes)
        accelerate(eos, at, first_lanes(static_cast<int>(part.end - at)));
    });
  });
}

// The heat is shared among the pieces when the cell is closed.
void Tractions::accelerate_mixed_cells(double dt) const {
  for (CellRecord& record : fluid_.mixed_cells()) {
    if (record.mass == 0) continue;
    record.energy += dt * rate_[0][record.cell];
    for (int a = 0; a < fluid_.grid.dimension(); ++a) {
      record.momentum[a] += dt * rate_[1 + a][record.cell];
      fluid_.state.velocity[a][record.cell] = record.momentum[a] / record.mass;
    }
  }
}

}  // namespace starstate::solids
