#include "sources/detonation.hpp"

#include <algorithm>
#include <cmath>

#include "sources/cell_runs.hpp"
#include "sources/thresholds.hpp"

namespace starstate {
namespace {

// The lighting time of what no front reaches. It is finite, so that it can be carried.
constexpr double kNever = 1e30;

}  // namespace

Detonation::Detonation(const DetonationOptions& options, const InitialState& initial,
                       const Fluid& fluid)
    : options_(options), fluid_(fluid) {
  const Grid& grid = fluid.grid;
  for (CarriedField& field : fluid.carried) {
    if (&field != fluid.carried_field("unreleased_energy", field.owner)) continue;
    explosives_.push_back({field, *fluid.carried_field("lighting_time", field.owner),
                           options_.speeds[field.owner], largest_store(field)});
  }
  RegionShares shares(initial, grid);
  grid.ranks().together([&] {
    grid.for_each(grid.owned(), [&](const Cell& cell, Index at) {
      if (fluid.content[at] != kMixed && options_.speeds[fluid.content[at]] == 0) return;
      for (const Portion& portion : shares.of(extent_of(grid, cell))) {
        if (initial.regions()[portion.solid].is_unlit) charge(cell, portion, initial);
      }
    });
  });
  for (Explosive& explosive : explosives_)
    explosive.full_store = grid.ranks().max(explosive.full_store);
}

// Per mass, in this rank's cells: of the explosive that a snapshot has brought.
double Detonation::largest_store(const CarriedField& store) const {
  double largest = 0;
  fluid_.grid.for_each(fluid_.grid.owned(), [&](const Cell& /*cell*/, Index at) {
    const double mass = fluid_.mass_of(store.owner, at, fluid_.state);
    if (mass > 0) largest = std::max(largest, store.amount[at] / mass);
  });
  return largest;
}

Detonation::Explosive& Detonation::explosive_of(int material) {
  return *std::ranges::find(explosives_, material,
                            [](const Explosive& explosive) { return explosive.store.owner; });
}

void Detonation::charge(const Cell& cell, const Portion& portion, const InitialState& initial) {
  const int material = initial.regions()[portion.solid].material;
  const Eos& eos = fluid_.materials[material].eos;
  const Primitive unlit = initial.state_of(portion.solid, portion.centroid);
  const Primitive burnt = initial.burnt_state_of(portion.solid, portion.centroid);
  const double store = specific_energy(eos, burnt.density, burnt.pressure) -
                       specific_energy(eos, unlit.density, unlit.pressure);
  const double mass = portion.fraction * unlit.density;
  const Index at = fluid_.grid.index(cell);
  Explosive& explosive = explosive_of(material);
  explosive.store.amount[at] += mass * store;
  explosive.lighting.amount[at] +=
      mass * std::min(options_.lighting_time(portion.centroid), kNever);
  explosive.full_store = std::max(explosive.full_store, store);
}

// That of a front from the nearest detonator. A seeded run may have none.
double Detonation::crossing_time(const Explosive& explosive, const Cell& cell) const {
  const Grid& grid = fluid_.grid;
  const Vec3 center = grid.center(cell);
  const auto distance = [&](const Detonator& each) { return norm(center - each.point); };
  const auto nearest = std::ranges::min_element(options_.detonators, {}, distance);
  const Vec3 ray = options_.detonators.empty() ? Vec3{} : center - nearest->point;
  double width = 0;
  double least = kInfinity;
  for (int a = 0; a < grid.dimension(); ++a) {
    const double own = grid.axis(a).width[cell[a]];
    width += std::abs(ray[a]) * own;
    least = std::min(least, own);
  }
  return (width > 0 ? width / norm(ray) : least) / explosive.speed;
}

// (1 - F at the end of the step) / (1 - F at its start).
double Detonation::part_kept(const Explosive& explosive, const Cell& cell,
                             const SourceStep& step) const {
  const Index at = fluid_.grid.index(cell);
  const double mass = fluid_.mass_of(explosive.store.owner, at, fluid_.state);
  if (mass == 0) return 0;
  const double lit = explosive.lighting.amount[at] / mass;
  const double now = step.time + step.dt;
  if (now <= lit) return 1;
  const double spent = lit + kBurnCells * crossing_time(explosive, cell);
  return now < spent ? (spent - now) / (spent - std::max(lit, step.time)) : 0;
}

void Detonation::burn(Explosive& explosive, const SourceStep& step) {
  const Grid& grid = fluid_.grid;
  const auto release = [&](const Cell& cell, Index at) {
    double& store = explosive.store.amount[at];
    const double before = store;
    if (store != 0) store *= part_kept(explosive, cell, step);
    return before - store;
  };
  grid.for_each(grid.owned(), [&](const Cell& cell, Index at) {
    if (fluid_.content[at] == kMixed) return;
    if (const double gain = release(cell, at); gain != 0) heat_pure_cell(fluid_, at, gain);
  });
  for (CellRecord& record : fluid_.mixed_cells()) {
    const double gain = release(grid.cell_at(record.cell), record.cell);
    record.energy += gain;
    for (Piece& piece : fluid_.mixed->pieces(record)) {
      if (piece.material == explosive.store.owner) piece.energy += gain;
    }
  }
}

void Detonation::apply(const SourceStep& step) {
  for (Explosive& explosive : explosives_) {
    if (explosive.store.in_use) burn(explosive, step);
  }
  refresh(step.time + step.dt);
}

// An explosive that is spent costs nothing more.
void Detonation::refresh(double /*time*/) {
  const Grid& grid = fluid_.grid;
  for (Explosive& explosive : explosives_) {
    if (!explosive.store.in_use) continue;
    if (grid.ranks().any(fluid_.total(explosive.store) != 0)) continue;
    explosive.store.in_use = explosive.lighting.in_use = false;
    explosive.store.amount.fill(0);
    explosive.lighting.amount.fill(0);
  }
}

// The front outruns every signal of the unlit explosive.
double Detonation::step_rate() const {
  const Grid& grid = fluid_.grid;
  double rate = 0;
  for (const Explosive& explosive : explosives_) {
    if (!explosive.store.in_use) continue;
    grid.for_each(grid.owned(), [&](const Cell& cell, Index at) {
      if (explosive.store.amount[at] == 0) return;
      for (int a = 0; a < grid.dimension(); ++a)
        rate = std::max(rate, explosive.speed * grid.axis(a).inverse_width[cell[a]]);
    });
  }
  return rate / kBurnCourant;
}

void Detonation::add_fields(std::vector<FieldView>& fields) const {
  fields.push_back({"unburnt", 1, [this](Index cell, int /*component*/) {
                      double mass = 0;
                      for (const Explosive& explosive : explosives_) {
                        const double store = explosive.store.amount[cell];
                        if (store > 0) mass += store / explosive.full_store;
                      }
                      return mass > 0 ? mass / fluid_.state.density[cell] : 0;
                    }});
}

void Detonation::add_history(std::vector<NamedNumber>& numbers) const {
  for (const Explosive& explosive : explosives_) {
    std::array mass{0.0};
    if (explosive.store.in_use) {
      mass[0] = fluid_.total(explosive.store) / explosive.full_store;
      fluid_.grid.ranks().sum(mass);
    }
    numbers.push_back({fluid_.materials[explosive.store.owner].name + ".unburnt_mass", mass[0]});
  }
}

}  // namespace starstate
