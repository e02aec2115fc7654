#include "transfer/held_state.hpp"

#include "output/snapshots.hpp"

namespace starstate::transfer {
namespace {

template <class Value>
Values copy_of(const Grid& grid, const Value& value) {
  Values values;
  values.reserve(grid.owned().size());
  grid.for_each(grid.owned(), [&](const Cell& /*cell*/, Index at) { values.push_back(value(at)); });
  return values;
}

template <class T>
Values copy_of(const Grid& grid, const Field<T>& field) {
  return copy_of(grid, [&](Index at) { return static_cast<double>(field[at]); });
}

// With its share, by mass, of the cell's energy that no piece explains. Zero in a pure cell.
double energy_of(const LiveState& live, int material, Index at) {
  if (live.cells.content[at] != kMixed) return 0;
  MixedCells& mixed = *live.cells.mixed;
  const Piece own = mixed.piece_at(material, at);
  if (own.mass == 0) return 0;
  const CellRecord& record = mixed.record_at(at);
  double rest = record.energy - record.kinetic_energy();
  for (int m = 0; m < std::ssize(live.materials); ++m) rest -= mixed.piece_at(m, at).energy;
  return own.energy + own.mass / record.mass * rest;
}

DonorState state_of(const LiveState& live) {
  const Grid& grid = live.grid;
  DonorState state;
  state.material = copy_of(grid, live.cells.material);
  state.density = copy_of(grid, live.flow.density);
  state.pressure = copy_of(grid, live.flow.pressure);
  grid.for_each(grid.owned(), [&](const Cell& /*cell*/, Index at) {
    for (const double component : live.flow.velocity_at(at)) state.velocity.push_back(component);
  });
  if (const Walls* walls = live.cells.walls) {
    state.open = copy_of(grid, walls->cuts().uncovered);
    state.held = copy_of(grid, walls->held());
  }
  for (int m = 0; m < std::ssize(live.materials) && live.materials.size() > 1; ++m) {
    state.volumes.push_back(
        copy_of(grid, [&](Index at) { return live.cells.mixed->fraction(m, at); }));
    state.masses.push_back(
        copy_of(grid, [&](Index at) { return live.cells.mass_of(m, at, live.flow); }));
    state.energies.push_back(copy_of(grid, [&](Index at) { return energy_of(live, m, at); }));
  }
  return state;
}

}  // namespace

HeldState::HeldState(const LiveState& live)
    : mesh_{geometry_name(live.grid.geometry()), {}, {}},
      blocks_(live.grid),
      state_(state_of(live)) {
  const Grid& grid = live.grid;
  for (int a = 0; a < grid.dimension(); ++a) mesh_.faces.push_back(grid.axis(a).global_faces);
  for (const Material& material : live.materials) mesh_.materials.push_back(material.name);
  for (const auto& entry : live.stored.reals) {
    const FieldSpec& spec = live.fields[place_in(live.fields, entry.name)];
    if (spec.stays_in_place()) fields_[spec.name] = copy_of(grid, *entry.data);
    if (!spec.is_carried()) continue;
    fields_[spec.name] = copy_of(grid, [&](Index at) {
      const double mass = live.cells.mass_of(spec.owner, at, live.flow);
      return mass > 0 ? (*entry.data)[at] / mass : 0;
    });
  }
}

Donor HeldState::donor_for(const Target& target, const Vec3& offset) const {
  Donor donor(mesh_, offset, target);
  const auto fetch = [&](const Values& own, int components = 1) {
    return own.empty() ? own : blocks_.gather(own, donor.window, components);
  };
  for (const auto each : {&DonorState::material, &DonorState::density, &DonorState::pressure,
                          &DonorState::open, &DonorState::held})
    donor.*each = fetch(state_.*each);
  donor.velocity = fetch(state_.velocity, 3);
  for (const auto each : {&DonorState::volumes, &DonorState::masses, &DonorState::energies}) {
    for (const Values& own : state_.*each) (donor.*each).push_back(fetch(own));
  }
  for (std::size_t n = 0; n < target.fields.size(); ++n) {
    if (const auto own = fields_.find(target.fields[n].name); own != fields_.end())
      donor.fields[n] = fetch(own->second);
  }
  return donor;
}

}  // namespace starstate::transfer
