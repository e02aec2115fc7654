#include "sources/latent_heat.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "flow/packs.hpp"
#include "sources/thresholds.hpp"
#include "starstate/errors.hpp"

namespace starstate {

LatentHeat::LatentHeat(const std::vector<PhaseChange>& changes, const Fluid& fluid)
    : fluid_(fluid) {
  for (const PhaseChange& change : changes) {
    const Material& material = fluid.materials[change.from];
    if (!material.temperature) {
      throw InputError(fmt::format("phase_change: {} needs a temperature law", material.name));
    }
    if (std::ranges::count(changes, change.from, &PhaseChange::from) > 1) {
      throw InputError(fmt::format("phase_change: {} can change in one way only", material.name));
    }
    liquids_.push_back(
        {change, *material.temperature, *fluid.carried_field("latent_heat", change.from)});
  }
}

void LatentHeat::apply(const SourceStep& step) {
  double holders = 0;
  double removed = 0;
  for (Liquid& liquid : liquids_) {
    removed += std::exchange(liquid.reservoir.vanished, 0);
    const auto boil_with = [&](const auto eos) { return boil(eos, liquid, step.converted); };
    holders += static_cast<double>(std::visit(boil_with, fluid_.materials[liquid.change.from].eos));
    for (CellRecord& record : fluid_.mixed_cells()) holders += boil_piece(liquid, record) ? 1 : 0;
  }
  std::array sums{holders, removed};
  fluid_.grid.ranks().sum(sums);
  for (Liquid& liquid : liquids_) liquid.reservoir.in_use = sums[0] > 0;
  removed_ += sums[1];
}

template <class Model>
Index LatentHeat::boil(const Model& eos, Liquid& liquid, std::vector<CellChange>& converted) {
  const int from = liquid.change.from;
  const int length = fluid_.grid.axis(0).cells;
  Index holders = 0;
  for_each_pack(fluid_.grid, fluid_.grid.owned(), [&](const Cell& first, Index at) {
    const Pack density = load(&fluid_.state.density[at]);
    const PackMask is_hot = eos.energy_density(density, load(&fluid_.state.pressure[at])) >
                            liquid.law.energy(liquid.change.temperature, density, 1);
    const PackMask holds = load(&liquid.reservoir.amount[at]) != 0;
    if (!any_of(is_hot || holds)) return;
    for (int lane = 0; lane < std::min<int>(kLanes, length - first[0]); ++lane) {
      const bool is_liquid = fluid_.content[at + lane] == from;
      if (!(is_liquid && is_hot[lane]) && !holds[lane]) continue;
      ++holders;
      if (is_liquid && boil_cell(eos, liquid, at + lane))
        converted.push_back({at + lane, from, liquid.change.to});
    }
  });
  return holders;
}

// Returns whether the cell has become vapour.
template <class Model>
bool LatentHeat::boil_cell(const Model& eos, Liquid& liquid, Index cell) {
  const double density = fluid_.state.density[cell];
  double& cell_pressure = fluid_.state.pressure[cell];
  double& stored = liquid.reservoir.amount[cell];
  const double energy = eos.energy_density(density, cell_pressure) + stored;
  stored = std::max(0.0, energy - liquid.law.energy(liquid.change.temperature, density, 1));
  if (stored < density * liquid.change.latent_heat) {
    cell_pressure = eos.pressure_from_energy_density(density, energy - stored);
    return false;
  }
  stored = 0;
  cell_pressure = pressure(fluid_.materials[liquid.change.to].eos, density, energy / density);
  book_boiling(liquid, cell, density);
  return true;
}

bool LatentHeat::boil_piece(Liquid& liquid, CellRecord& record) {
  const std::span<Piece> pieces = fluid_.mixed->pieces(record);
  const auto piece = std::ranges::find(pieces, liquid.change.from, &Piece::material);
  if (piece == pieces.end()) return false;
  double& stored = liquid.reservoir.amount[record.cell];
  const auto release = [&](Piece& into, double heat) {
    into.energy += heat;
    record.energy += heat;
    stored -= heat;
  };
  const double most = liquid.law.energy(liquid.change.temperature, piece->mass, piece->volume);
  release(*piece, std::min(stored, most - piece->energy));

  const double full = piece->mass * liquid.change.latent_heat;
  const double excess = stored - (1 - kSurfaceBoiling) * full;
  const auto vapor = std::ranges::find(pieces, liquid.change.to, &Piece::material);
  if (stored >= full) {
    release(*piece, stored);
    piece->material = liquid.change.to;
    book_boiling(liquid, record.cell, piece->mass);
  } else if (excess > 0 && vapor != pieces.end()) {
    const double part = std::min(excess / (kSurfaceBoiling * full), kMostEvaporated);
    book_boiling(liquid, record.cell, part * piece->mass);
    for (const auto amount : {&Piece::mass, &Piece::volume, &Piece::energy}) {
      (*vapor).*amount += part * ((*piece).*amount);
      (*piece).*amount *= 1 - part;
    }
    release(*vapor, part * full);
  }
  return stored != 0;
}

void LatentHeat::book_boiling(const Liquid& liquid, Index cell, double density) {
  const double mass = density * fluid_.volume(fluid_.grid.cell_at(cell));
  fluid_.ledger.sources.mass[liquid.change.from] -= mass;
  fluid_.ledger.sources.mass[liquid.change.to] += mass;
}

void LatentHeat::refresh(double /*time*/) {
  const auto holds_heat = [&](const Liquid& liquid) { return fluid_.total(liquid.reservoir) != 0; };
  const bool any_stored = fluid_.grid.ranks().any(std::ranges::any_of(liquids_, holds_heat));
  for (Liquid& liquid : liquids_) liquid.reservoir.in_use = any_stored;
}

void LatentHeat::add_fields(std::vector<FieldView>& fields) const {
  fields.push_back({"latent_heat", 1, [this](Index cell, int /*component*/) {
                      for (const Liquid& liquid : liquids_) {
                        if (fluid_.material[cell] != liquid.change.from) continue;
                        return liquid.reservoir.amount[cell] /
                               fluid_.mass_of(liquid.change.from, cell, fluid_.state);
                      }
                      return 0.0;
                    }});
}

void LatentHeat::add_history(std::vector<NamedNumber>& numbers) const {
  numbers.push_back({"latent_heat.removed", removed_});
}

void LatentHeat::add_persistent(PersistentState& state) {
  state.numbers.push_back({"latent_heat.removed", &removed_});
}

}  // namespace starstate
