#include "sources/phases/surface_change.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "sources/thresholds.hpp"

namespace starstate {
namespace {

// From a link's face to its gas, in cells. The ghosts allow no more.
constexpr int kLongestLink = kGhosts - 1;

// (1 - exp(-x)) / x.
double mean_of_decay(double x) { return x > 0 ? -std::expm1(-x) / x : 1; }

}  // namespace

SurfaceChange::SurfaceChange(const Phases& phases, const BoundaryOptions& boundaries,
                             const Fluid& fluid)
    : phases_(phases),
      fluid_(fluid),
      owned_(fluid.grid.owned()),
      gases_(perfect_gases_in(fluid.materials)),
      liquid_(fluid, boundaries),
      gas_(fluid, boundaries),
      liquid_temperature_(fluid.grid.make_field(0.0)),
      liquid_load_(liquid_temperature_),
      vapor_temperature_(liquid_temperature_),
      vapor_pressure_(liquid_temperature_),
      gas_load_(liquid_temperature_) {}

double SurfaceChange::exchange(double dt) {
  find_links();
  describe_ends();
  for (Link& link : links_) link.vapor = flux_of(link, dt);
  double swell = 0;
  const auto give = [&](const End& end, Gain gain) {
    const double volume = fluid_.volume(end.place);
    gain.mass /= volume;
    phases_.give(end.cell, volume, gain);
  };
  for (const Link& link : links_) {
    if (link.vapor.mass == 0) continue;
    if (is_owned(link.liquid)) give(link.liquid, phases_.from_liquid(link.vapor));
    if (!is_owned(link.gas)) continue;
    give(link.gas, link.vapor);
    const double travel = std::abs(link.vapor.mass) / (link.vapor.density * link.area);
    swell = std::max(swell, travel * gas_load_[link.gas.cell] * gas_[link.gas.cell]);
  }
  return swell;
}

void SurfaceChange::find_links() {
  const Grid& grid = fluid_.grid;
  liquid_.fill(MaterialBits().set(phases_.options().liquid));
  gas_.fill(gases_);
  links_.clear();
  const Box reach = within_domain(grid, kLongestLink);
  for (int a = 0; a < grid.dimension(); ++a) {
    Box faces = owned_;
    faces.begin[a] = reach.begin[a] + 1;
    faces.end[a] = reach.end[a];
    gas_.for_each_change(faces, a, [&](const Cell& above, Index /*at*/) { add_link(above, a); });
  }
}

// Gas that shares its cell with the liquid would have to push that aside to reach the rest.
void SurfaceChange::add_link(const Cell& above, int axis) {
  const Grid& grid = fluid_.grid;
  const Index upper = grid.index(above);
  const Index lower = upper - grid.stride(axis);
  const auto aperture = [&](Index cell, int side) {
    return fluid_.walls != nullptr ? fluid_.walls->aperture(cell, axis, side) : 1;
  };
  const double fall = liquid_[lower] * gas_[upper] - liquid_[upper] * gas_[lower];
  if (std::abs(fall) < kFaintestSurface) return;
  const int side = fall > 0 ? 1 : 0;
  const auto next = [&](const End& end, int toward) {
    return End{shifted(end.place, axis, toward), end.cell + toward * grid.stride(axis)};
  };
  const int toward = 2 * side - 1;
  Link link{{}, next({above, upper}, side - 1)};
  link.liquid = next(link.gas, -toward);
  for (int n = 1; n < kLongestLink && aperture(link.gas.cell, side) > 0; ++n) {
    const End beyond = next(link.gas, toward);
    if (!grid.owned(kGhosts).contains(beyond.place) || gas_[beyond.cell] <= gas_[link.gas.cell])
      break;
    link.gas = beyond;
  }
  if (!is_owned(link.liquid) && !is_owned(link.gas)) return;
  link.area = std::abs(fall * liquid_.normal_at_face(above, axis)) * aperture(upper, 0) *
              grid.face_area(above, axis);
  if (link.area > 0) links_.push_back(link);
}

void SurfaceChange::describe_ends() {
  const Thermometer& thermometer = phases_.thermometer();
  for (const Link& link : links_) liquid_load_[link.liquid.cell] = gas_load_[link.gas.cell] = 0;
  for (const auto& [liquid, gas, area, flux] : links_) {
    if (is_owned(liquid)) {
      const Piece piece = thermometer.piece(phases_.options().liquid, liquid.cell);
      liquid_temperature_[liquid.cell] = thermometer.temperature(piece, liquid.cell);
      liquid_load_[liquid.cell] +=
          area / (piece.mass * fluid_.volume(liquid.place) * phases_.heat_capacity());
    }
    if (!is_owned(gas)) continue;
    const Piece piece = thermometer.piece(phases_.options().vapor, gas.cell);
    const double temperature = vapor_temperature_[gas.cell] = phases_.temperature(piece);
    vapor_pressure_[gas.cell] = piece.mass * phases_.gas_constant() * temperature / gas_[gas.cell];
    gas_load_[gas.cell] += area / (gas_[gas.cell] * fluid_.volume(gas.place));
  }
  auto& [u, v, w] = fluid_.state.velocity;
  const std::array all{&liquid_temperature_,
                       &liquid_load_,
                       &vapor_temperature_,
                       &vapor_pressure_,
                       &gas_load_,
                       &fluid_.state.pressure,
                       &u,
                       &v,
                       &w};
  fluid_.grid.exchange(std::span(all).first(6 + fluid_.grid.dimension()));
}

// Beyond the critical point there is no surface for the theory to describe. So no pressure counts
// for more than the critical one, and no molecule arrives faster than at the critical temperature.
Gain SurfaceChange::flux_of(const Link& link, double dt) const {
  const Saturation& curve = phases_.saturation();
  const double liquid = liquid_temperature_[link.liquid.cell];
  const double vapor = vapor_temperature_[link.gas.cell];
  const double saturated = curve.pressure(liquid);
  const double partial = std::min(vapor_pressure_[link.gas.cell], curve.critical_pressure);
  if (saturated == partial || saturated == 0) return {};
  const bool evaporates = saturated > partial;
  const double temperature = evaporates ? liquid : vapor;
  const double gas_constant = phases_.gas_constant();
  const double alpha = phases_.options().accommodation;
  const double conductance =
      2 * alpha / (2 - alpha) / (gas_constant * temperature) *
      std::sqrt(gas_constant * std::min(temperature, curve.critical_temperature) /
                (2 * std::numbers::pi));

  // How fast a mass closes the gap. The curve is convex, so a liquid that warms needs its chord.
  const double rate = curve.steepness() / (liquid * liquid);
  const double mean =
      evaporates ? saturated : (partial - saturated) / std::log1p(partial / saturated - 1);
  const double latent_heat =
      gas_constant * curve.steepness() + (phases_.enthalpy(temperature) - phases_.enthalpy(liquid));
  const double stiffness =
      phases_.gamma() * gas_constant * std::max(liquid, vapor) * gas_load_[link.gas.cell] +
      rate * mean * latent_heat * liquid_load_[link.liquid.cell];

  const double mass = dt * link.area * conductance * (saturated - partial) *
                      mean_of_decay(dt * conductance * stiffness);
  const Index source = evaporates ? link.liquid.cell : link.gas.cell;
  return phases_.as_vapor(mass, temperature, fluid_.state.velocity_at(source),
                          std::max(fluid_.state.pressure[link.gas.cell], saturated));
}

}  // namespace starstate
