#include "solids/matter.hpp"

#include <algorithm>

#include "flow/material_runs.hpp"
#include "sources/cell_runs.hpp"

namespace starstate::solids {

Matter::Matter(const SolidOptions& given, const MaterialLaw& own, const Fluid& fluid)
    : options(&given),
      law(&own),
      mass(fluid.grid.make_field(0.0, 5)),
      fraction(fluid.grid.make_field(0.0, 6)) {
  const auto carry = [&](const std::string& quantity) {
    CarriedField* field = fluid.carried_field(quantity, given.material);
    return field != nullptr ? &field->amount : nullptr;
  };
  broken = carry("broken");
  damage = carry("damage");
  if (!given.strength) return;
  plastic_strain = carry("plastic_strain");
  for (int n = 0; n < components_in(fluid.grid.dimension()); ++n)
    stress[n] = carry(std::string("stress_") + "xyz"[kComponents[n][0]] + "xyz"[kComponents[n][1]]);
  if (given.strength->melt_temperature < kInfinity && fluid.materials[given.material].temperature)
    homologous_temperature = fluid.grid.make_field(0.0, 4);
}

void Matter::survey(const Fluid& fluid, bool with_temperature) {
  const int material = options->material;
  const double thinnest = law->bounds.vapor_density;
  const std::optional<TemperatureLaw>& thermal = fluid.materials[material].temperature;
  with_temperature = with_temperature && !homologous_temperature.empty() && thermal;
  const double* density = fluid.state.density.data();
  const double* pressure = fluid.state.pressure.data();
  const std::uint8_t* content = fluid.content.data();
  for_each_row(fluid.grid, fluid.grid.owned(), [&](const Cell& /*first*/, const CellRun row) {
    double* __restrict masses = mass.data();
    double* __restrict fractions = fraction.data();
    for (Index c = row.begin; c < row.end; ++c) {
      const double own = density[c] * (content[c] == material ? 1 : 0);
      masses[c] = own;
      fractions[c] = own > thinnest ? 1 : 0;
    }
    if (!with_temperature) return;
    for_each_material(fluid, row, [&](const auto eos, int found, const CellRun part) {
      for (Index c = part.begin; c < part.end && found == material; ++c)
        homologous_temperature[c] = homologous_temperature_of(
            *thermal, eos.energy_density(density[c], pressure[c]), density[c]);
    });
  });
  for (const CellRecord& record : fluid.mixed_cells()) {
    for (const Piece& piece : fluid.mixed->pieces(record)) {
      if (piece.material != material) continue;
      mass[record.cell] = piece.mass;
      fraction[record.cell] = piece.density() > thinnest ? piece.volume : 0;
      if (with_temperature)
        homologous_temperature[record.cell] =
            homologous_temperature_of(*thermal, piece.energy / piece.volume, piece.density());
    }
  }
  if (fluid.walls == nullptr) return;
  for_each_nonzero(fluid.grid, fluid.grid.owned(), fluid.walls->kinds(),
                   [&](const Cell&, Index at) {
                     if (!fluid.walls->is_walled(at)) mass[at] = fraction[at] = 0;
                   });
}

// The energy is per volume.
double Matter::homologous_temperature_of(const TemperatureLaw& thermal, double energy,
                                         double density) const {
  const Strength& strength = *options->strength;
  const double rise = thermal.temperature(energy / density, density) - strength.room_temperature;
  return std::clamp(rise / (strength.melt_temperature - strength.room_temperature), 0.0, 1.0);
}

}  // namespace starstate::solids
