#include "step/long/cells.hpp"

#include <cmath>

#include "flow/dispatch.hpp"
#include "flow/floors.hpp"
#include "flow/packed_laws.hpp"

namespace starstate::long_step {
namespace {

struct Motion {
  std::array<Pack, 3> momentum{};
  Pack energy = 0;
};

template <int D>
Motion motion_of(const Medium& medium, const Strip& strip) {
  const FlowState& state = medium.state();
  const Pack density = strip.of(state.density);
  Motion own;
  medium.for_each_matter(strip, [&](int material, LaneSet lanes) {
    const MaterialLaw& law = medium.context().laws[material];
    own.energy =
        select(lanes, internal_energy(law, density, strip.of(state.pressure), lanes), own.energy);
  });
  Pack twice_kinetic = 0;
  for (int a = 0; a < D; ++a) {
    own.momentum[a] = density * strip.of(state.velocity[a]);
    twice_kinetic += own.momentum[a] * strip.of(state.velocity[a]);
  }
  own.energy += 0.5 * twice_kinetic;
  for_each_lane(medium.mixed(strip), [&](int lane) {
    const CellRecord& record = medium.cells().mixed->record_at(strip.first + lane);
    own.energy[lane] = record.energy;
    for (int a = 0; a < D; ++a) own.momentum[a][lane] = record.momentum[a];
  });
  return own;
}

void book_sides(const Medium& medium, const FaceMotion& faces) {
  Amounts& entered = medium.context().books.ledger.sides;
  for (const DomainSide& side : medium.sides()) {
    const int a = side.axis;
    medium.grid().for_each(side.faces(medium.grid()), [&](const Cell& cell, Index at) {
      const double force = -side.outward * medium.area({cell, at}, a)[0] * faces.pressure[a][at];
      entered.momentum[a] += force * faces.dt;
      entered.energy += force * faces.travel[a][at];
    });
  }
}

// The impulse and the work of what push_cells() takes off the faces' pressures.
void book_surface_tension(const Medium& medium, const FaceMotion& faces) {
  const Grid& grid = medium.grid();
  for (int a = 0; a < grid.dimension(); ++a) {
    Pack force = 0;
    Pack work = 0;
    for_each_strip(grid, grid.owned(), [&](const Strip& strip) {
      const Pack pull = select(
          strip.within, medium.area(strip, a) * strip.of(medium.context().jumps->across[a]), 0.0);
      force += pull;
      work += select(strip.within, pull * strip.of(faces.travel[a]), 0.0);
    });
    medium.context().books.ledger.surface_tension.add(
        0, 1, conserved_of(0, faces.dt * reduce(force) * unit_vector(a), reduce(work)));
  }
}

// As in any step, the cell's own pressure is taken off as the geometric source. The kicks are
// written over the faces' pressures, which no later cell reads.
template <int D>
void push_cells(const Medium& medium, const FaceMotion& faces, CellAmounts& cells) {
  const Grid& grid = medium.grid();
  std::array<Pack, 3> total_weight{};
  Pack total_work = 0;
  for_each_strip(grid, grid.owned(), [&](const Strip& strip) {
    const Motion start = motion_of<D>(medium, strip);
    const Pack mass = strip.of(medium.state().density);
    const Pack per_mass = ratio(1.0, mass);
    const Pack volume = select(strip.within & ~medium.buried(strip.first),
                               medium.capacity(strip) * medium.volume(strip), 0.0);
    Pack growth = 0;
    Pack work = 0;
    for (int a = 0; a < D; ++a) {
      std::array<Pack, 2> push;
      std::array<Pack, 2> swept;
      std::array<Pack, 2> pressure;
      for (const int side : {0, 1}) {
        const Pack weight = medium.weight(strip, a, side);
        pressure[side] = strip.of(cells.kick[a], side * grid.stride(a));
        if (const SurfaceJumps* jumps = medium.context().jumps)
          pressure[side] -= jumps->added(a, side, strip.first);
        swept[side] = weight * strip.of(faces.travel[a], side * grid.stride(a));
        push[side] = weight * (pressure[side] - strip.of(faces.cell_pressure));
      }
      Pack gain = faces.dt * (push[0] - push[1]);
      growth += swept[1] - swept[0];
      work += pressure[0] * swept[0] - pressure[1] * swept[1];
      if (!faces.gravity[a].empty()) {
        const Pack fall = faces.dt * strip.of(faces.gravity[a]);
        gain += mass * fall;
        const Pack by_gravity = (start.momentum[a] + 0.5 * gain) * fall;
        work += by_gravity;
        total_weight[a] += select(volume > 0, volume * mass * fall, 0.0);
        total_work += select(volume > 0, volume * by_gravity, 0.0);
      }
      strip.put(cells.kick[a], gain * per_mass);
      strip.put(cells.momentum[a], start.momentum[a] + gain);
    }
    strip.put(cells.volume, 1 + growth);
    strip.put(cells.mass, mass);
    strip.put(cells.energy, start.energy + work);
  });
  const Vec3 weight{reduce(total_weight[0]), reduce(total_weight[1]), reduce(total_weight[2])};
  medium.context().books.ledger.gravity.add(0, 1, conserved_of(0, weight, reduce(total_work)));
}

// A cell whose density has left its material's bounds.
[[gnu::noinline]] void store_bounded(const Medium& medium, const CellAmounts& cells, Index at) {
  const InterfaceContext& context = medium.context();
  const int material = medium.cells().content[at];
  Conserved amounts = conserved_of(cells.mass[at], {}, cells.energy[at]);
  for (int a = 0; a < context.state.dimension; ++a) amounts[1 + a] = cells.momentum[a][at];
  if (!(amounts[0] > 0) || !std::isfinite(amounts[kEnergy] + norm(amounts.momentum())))
    return context.books.repairs.fail(at, context.state.at(at), "a long step left it no state");
  const BookedCell booked{at, material, context.grid.volume(context.grid.cell_at(at))};
  context.state.set(at, bounded(context.laws[material], amounts, context.state.pressure[at], booked,
                                context.books));
}

void store_matter(const Medium& medium, const CellAmounts& cells, Strip strip, int material) {
  FlowState& state = medium.context().state;
  const MaterialLaw& law = medium.context().laws[material];
  const Pack density = strip.of(cells.mass);
  const Pack per_mass = 1 / density;
  Pack twice_kinetic = 0;
  for (int a = 0; a < state.dimension; ++a)
    twice_kinetic += strip.of(cells.momentum[a]) * (strip.of(cells.momentum[a]) * per_mass);
  const Pack pressure =
      pressure_of_energy(law, density, strip.of(cells.energy) - 0.5 * twice_kinetic, strip.within);
  const LaneSet valid = lanes_of(density >= law.bounds.min_density &&
                                 density < law.bounds.max_density && abs(pressure) < kInfinity);
  for_each_lane(strip.within & ~valid,
                [&](int lane) { store_bounded(medium, cells, strip.first + lane); });
  strip.within &= valid;
  strip.put(state.density, density);
  strip.put(state.pressure, pressure);
  for (int a = 0; a < state.dimension; ++a)
    strip.put(state.velocity[a], strip.of(cells.momentum[a]) * per_mass);
  for_each_lane(strip.within & lanes_of(pressure < law.bounds.min_pressure), [&](int lane) {
    medium.context().books.repairs.count_at(
        law.bounds.is_gas ? Repair::kColdGas : Repair::kTensionCutoff, strip.first + lane);
  });
}

}  // namespace

Squeeze squeeze_of(const Medium& medium, const FaceMotion& faces, const Strip& strip) {
  const Pack by_walls = -medium.wall_growth(strip);
  Squeeze squeeze{larger(by_walls, 0.0), by_walls};
  for (int a = 0; a < medium.grid().dimension(); ++a) {
    const Pack lower = medium.weight(strip, a, 0) * strip.of(faces.travel[a]);
    const Pack upper =
        -medium.weight(strip, a, 1) * strip.of(faces.travel[a], medium.grid().stride(a));
    squeeze.inward += larger(lower, 0.0) + larger(upper, 0.0);
    squeeze.net += lower + upper;
  }
  return squeeze;
}

CellAmounts move_cells(const Medium& medium, FaceMotion& faces, Workspace& workspace) {
  book_sides(medium, faces);
  if (medium.context().jumps != nullptr) book_surface_tension(medium, faces);
  CellAmounts cells{
      Loan(workspace), Loan(workspace), {}, Loan(workspace), std::move(faces.pressure)};
  for (int a = 0; a < medium.grid().dimension(); ++a) cells.momentum[a] = Loan(workspace);
  with_dimension(medium.grid().dimension(), [&]<int D>() { push_cells<D>(medium, faces, cells); });
  faces.gravity = {};
  return cells;
}

void store_cells(const Medium& medium, const CellAmounts& cells, const ByteField& moving) {
  for_each_strip(medium.grid(), medium.grid().owned(), [&](Strip strip) {
    strip.within = medium.plain(strip, moving);
    medium.for_each_matter(strip, [&](int material, LaneSet lanes) {
      store_matter(medium, cells, {strip.place, strip.first, lanes}, material);
    });
  });
}

}  // namespace starstate::long_step
