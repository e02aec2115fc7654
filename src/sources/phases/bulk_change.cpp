#include "sources/phases/bulk_change.hpp"

#include <algorithm>
#include <cmath>

#include "flow/packed_laws.hpp"
#include "flow/packs.hpp"
#include "sources/thresholds.hpp"

namespace starstate {
namespace {

// At one pressure the density moves the temperature only a little, so a few rounds find it.
double density_of_liquid(const Material& liquid, const MaterialLaw& law, double temperature,
                         double at_pressure) {
  constexpr int kRounds = 4;
  constexpr double kLargestStep = 0.15;
  double density = law.typical_density;
  for (int n = 0; n < kRounds; ++n) {
    const double energy = liquid.temperature->energy(temperature, 1.0, 1 / density);
    const double own = pressure(liquid.eos, density, energy);
    const double strain = (at_pressure - own) / law.bulk_modulus({density, {}, own});
    density *= 1 + std::clamp(strain, -kLargestStep, kLargestStep);
  }
  return density;
}

double coldest_boiling(const Phases& phases, const Material& liquid, const MaterialLaw& law) {
  const double temperature = phases.saturation().triple_temperature + phases.options().superheat;
  return liquid.temperature->energy(temperature, 1.0,
                                    1 / density_of_liquid(liquid, law, temperature, 0));
}

}  // namespace

BulkChange::BulkChange(const Phases& phases, const MaterialLaws& laws, const Fluid& fluid)
    : phases_(phases),
      laws_(laws),
      fluid_(fluid),
      gases_(perfect_gases_in(fluid.materials)),
      coldest_boiling_(coldest_boiling(phases, fluid.materials[phases.options().liquid],
                                       laws[phases.options().liquid])) {}

double BulkChange::settle() {
  swell_ = 0;
  const int liquid = phases_.options().liquid;
  const double hottest_mist = phases_.gas_constant() * phases_.saturation().critical_temperature;
  const int length = fluid_.grid.axis(0).cells;
  for_each_pack(fluid_.grid, fluid_.grid.owned(), [&](const Cell& first, Index at) {
    const Pack density = load(&fluid_.state.density[at]);
    const Pack pressure = load(&fluid_.state.pressure[at]);
    const std::uint8_t* content = &fluid_.content[at];
    LaneSet due = lanes_with(content, kMixed) | (lanes_with(content, phases_.options().vapor) &
                                                 lanes_of(pressure < hottest_mist * density));
    if (const LaneSet lanes = lanes_with(content, liquid); lanes != 0) {
      due |= lanes & lanes_of(internal_energy(laws_[liquid], density, pressure, lanes) >
                              coldest_boiling_ * density);
    }
    for_each_lane(due & lanes_between(0, length - first[0]),
                  [&](int lane) { settle_cell(at + lane); });
  });
  return swell_;
}

void BulkChange::settle_cell(Index cell) {
  if (!fluid_.holds_fluid(cell)) return;
  const Piece liquid = phases_.thermometer().piece(phases_.options().liquid, cell);
  if (liquid.energy > coldest_boiling_ * liquid.mass && boil(cell, liquid)) return;
  const Piece vapor = phases_.thermometer().piece(phases_.options().vapor, cell);
  if (vapor.mass > 0 && !close_pocket(cell, vapor, liquid)) saturate(cell, vapor, liquid);
}

// The last of a bubble is too small to have a surface. Returns whether it has condensed.
bool BulkChange::close_pocket(Index cell, const Piece& vapor, const Piece& liquid) const {
  if (liquid.volume < 1 - kLastPocket) return false;
  if (partial_pressure(cell, vapor) <=
      phases_.saturation().pressure(phases_.thermometer().temperature(liquid, cell)))
    return false;
  const Gain loss{vapor.material, -vapor.mass, vapor.energy / vapor.mass,
                  fluid_.state.velocity_at(cell)};
  convert(cell, loss, phases_.from_liquid(loss));
  return true;
}

double BulkChange::partial_pressure(Index cell, const Piece& vapor) const {
  return vapor.mass * phases_.gas_constant() * phases_.temperature(vapor) / gas_volume(cell);
}

double BulkChange::gas_volume(Index cell) const {
  if (fluid_.content[cell] != kMixed) return gases_[fluid_.content[cell]] ? 1 : 0;
  double volume = 0;
  for (const Piece& piece : fluid_.mixed->pieces(fluid_.mixed->record_at(cell)))
    volume += gases_[piece.material] ? piece.volume : 0;
  return volume;
}

// The vapour must fill the room that the cell gives up as its pressure rises to that of boiling,
// which falls as the liquid cools. Returns whether any has boiled.
bool BulkChange::boil(Index cell, const Piece& liquid) {
  const Saturation& curve = phases_.saturation();
  const double temperature = phases_.thermometer().temperature(liquid, cell);
  const double limit = temperature - phases_.options().superheat;
  const double boiling = curve.pressure(limit);
  const double lack = boiling - std::max(fluid_.state.pressure[cell], 0.0);
  if (lack <= 0) return false;
  const double stretch = (boiling - phases_.thermometer().pressure(liquid, cell)) /
                         laws_[liquid.material].bulk_modulus({liquid.density(), {}, boiling});
  const double room = gas_volume(cell) * lack / (phases_.gamma() * boiling) +
                      liquid.volume * std::clamp(stretch, 0.0, kMostBoiled);
  Gain vapor = phases_.as_vapor(0, temperature, fluid_.state.velocity_at(cell), boiling);
  const double cooling =
      phases_.gas_constant() * curve.steepness() / (liquid.mass * phases_.heat_capacity());
  const double fall = boiling * curve.steepness() / (limit * limit) * cooling;
  vapor.mass = room / (1 / vapor.density + room / lack * fall);
  if (vapor.mass < kLeastNucleus * vapor.density) return false;
  swell_ = std::max(swell_, vapor.mass / vapor.density);
  convert(cell, phases_.from_liquid(vapor), vapor);
  return true;
}

// Of unit mass.
Gain BulkChange::mist(double temperature, double pressure) const {
  const int number = phases_.options().liquid;
  const Material& liquid = fluid_.materials[number];
  const double density = density_of_liquid(liquid, laws_[number], temperature, pressure);
  const double enthalpy = specific_energy(liquid.eos, density, pressure) + pressure / density;
  return {number, 1, enthalpy, {}, pressure, density};
}

// The latent heat goes to the vapour, or comes from it.
void BulkChange::saturate(Index cell, const Piece& vapor, const Piece& liquid) {
  const Saturation& curve = phases_.saturation();
  const double temperature = phases_.temperature(vapor);
  const double partial = partial_pressure(cell, vapor);
  if (!(partial > 0 && partial < curve.critical_pressure)) return;
  const double cold = curve.temperature_near(temperature, partial) - temperature;
  Gain drops;
  if (cold > kSupercooling * temperature) {
    drops =
        mist(std::max(temperature + cold, curve.triple_temperature), fluid_.state.pressure[cell]);
  } else if (cold < -kSupercooling * temperature && liquid.mass > 0 && !is_at_surface(cell)) {
    drops = {liquid.material, 1, (liquid.energy + partial * liquid.volume) / liquid.mass};
  } else {
    return;
  }
  const double heat = vapor.energy / vapor.mass - drops.enthalpy;
  if (heat <= 0) return;
  drops.mass =
      std::clamp(vapor.mass * phases_.cv() * cold / heat, -liquid.mass, kMostBoiled * vapor.mass);
  drops.velocity = fluid_.state.velocity_at(cell);
  convert(cell, {vapor.material, -drops.mass, drops.enthalpy, drops.velocity}, drops);
}

// The thin edge of a body of liquid is no mist.
bool BulkChange::is_at_surface(Index cell) const {
  const Grid& grid = fluid_.grid;
  bool is_near = false;
  grid.for_each(grid.around(grid.cell_at(cell), 1), [&](const Cell& /*near*/, Index at) {
    const bool is_buried = fluid_.walls != nullptr && fluid_.walls->kinds()[at] == Walls::kBuried;
    is_near = is_near || (fluid_.material[at] == phases_.options().liquid && !is_buried);
  });
  return is_near;
}

void BulkChange::convert(Index cell, const Gain& from, const Gain& to) const {
  const double volume = fluid_.volume(fluid_.grid.cell_at(cell));
  phases_.give(cell, volume, from);
  phases_.give(cell, volume, to);
}

}  // namespace starstate
