#include "sources/latent_heat.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "starstate/errors.hpp"

namespace starstate {

LatentHeat::LatentHeat(const std::vector<PhaseChange>& changes, const BoundaryOptions& boundaries,
                       const Fluid& fluid)
    : fluid_(fluid) {
  for (const PhaseChange& change : changes) {
    const Material& material = fluid.materials[change.from];
    if (!material.temperature) {
      throw InputError(fmt::format("phase_change: {} needs a temperature law", material.name));
    }
    if (std::ranges::count(changes, change.from, &PhaseChange::from) > 1) {
      throw InputError(fmt::format("phase_change: {} can change in one way only", material.name));
    }
    liquids_.push_back({change, material.temperature->specific_energy(change.temperature),
                        Reservoir(change.from, boundaries, fluid)});
  }
}

void LatentHeat::apply(const SourceStep& step) {
  double holders = 0;
  double removed = 0;
  for (Liquid& liquid : liquids_) {
    if (any_stored_) removed += liquid.reservoir.advect(step.dt, step.swept);
    const auto settle_with = [&](const auto eos) { return settle(eos, liquid, step.converted); };
    holders +=
        static_cast<double>(std::visit(settle_with, fluid_.materials[liquid.change.from].eos));
  }
  std::array sums{holders, removed};
  fluid_.grid.ranks().sum(sums);
  any_stored_ = sums[0] > 0;
  removed_ += sums[1];
}

template <class Model>
Index LatentHeat::settle(const Model& eos, Liquid& liquid, std::vector<CellChange>& converted) {
  const double* density = fluid_.state.density.data();
  const double* pressure = fluid_.state.pressure.data();
  const double* heat = liquid.reservoir.heat().data();
  const std::uint8_t* material = fluid_.material.data();
  const int from = liquid.change.from;
  const auto busy = [=, boiling = liquid.boiling_energy](Index c) {
    const Index hot = eos.energy_density(density[c], pressure[c]) > density[c] * boiling ? 1 : 0;
    return (hot & (material[c] == from ? 1 : 0)) | (heat[c] != 0 ? 1 : 0);
  };
  Index holders = 0;
  for_each_row(fluid_.grid, fluid_.grid.owned(), [&](const Cell& /*first*/, const CellRun row) {
    // Most rows are cold, and cost this one vectorised loop.
    Index count = 0;
    for (Index c = row.begin; c < row.end; ++c) count += busy(c);
    holders += count;
    for (Index c = row.begin; count > 0; ++c) {
      if (busy(c) == 0) continue;
      --count;
      if (material[c] == from && settle_cell(eos, liquid, c)) {
        converted.push_back({c, from, liquid.change.to});
      }
    }
  });
  return holders;
}

// Returns whether the cell has become vapour.
template <class Model>
bool LatentHeat::settle_cell(const Model& eos, Liquid& liquid, Index cell) {
  const double density = fluid_.state.density[cell];
  double& cell_pressure = fluid_.state.pressure[cell];
  double& stored = liquid.reservoir.heat()[cell];
  const double energy = eos.energy_density(density, cell_pressure) + stored;
  stored = std::max(0.0, energy - density * liquid.boiling_energy);
  if (stored < density * liquid.change.latent_heat) {
    cell_pressure = eos.pressure_from_energy_density(density, energy - stored);
    return false;
  }
  stored = 0;
  cell_pressure = pressure(fluid_.materials[liquid.change.to].eos, density, energy / density);
  return true;
}

void LatentHeat::refresh(double /*time*/) {
  const auto holds_heat = [](const Liquid& liquid) { return liquid.reservoir.total() != 0; };
  any_stored_ = fluid_.grid.ranks().any(std::ranges::any_of(liquids_, holds_heat));
}

void LatentHeat::add_fields(std::vector<FieldView>& fields) const {
  fields.push_back({"latent_heat", 1, [this](Index cell, int /*component*/) {
                      for (const Liquid& liquid : liquids_) {
                        if (fluid_.material[cell] != liquid.change.from) continue;
                        return liquid.reservoir.heat()[cell] / fluid_.state.density[cell];
                      }
                      return 0.0;
                    }});
}

void LatentHeat::add_history(std::vector<NamedNumber>& numbers) const {
  numbers.push_back({"latent_heat.removed", removed_});
}

void LatentHeat::add_stored_energy(std::vector<double>& energy) const {
  for (const Liquid& liquid : liquids_) energy[liquid.change.from] += liquid.reservoir.total();
}

void LatentHeat::add_persistent(PersistentState& state) {
  for (Liquid& liquid : liquids_) {
    const std::string& name = fluid_.materials[liquid.change.from].name;
    state.reals.push_back({"latent_heat_" + name, &liquid.reservoir.heat()});
  }
  state.numbers.push_back({"latent_heat.removed", &removed_});
}

}  // namespace starstate
