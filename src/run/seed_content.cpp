#include "run/seed_content.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "flow/limiters.hpp"
#include "geometry/plane_cut.hpp"
#include "starstate/errors.hpp"

namespace starstate {
namespace {

// A smaller share of a piece comes from the rounding of a plane that lies on a face. The piece's
// own size is no guide: a speck of squeezed gas can hold much of a thin gas's mass.
constexpr double kRounding = 1e-12;

double kinetic_energy(const Filling& own) {
  return own.mass > 0 ? 0.5 * dot(own.momentum, own.momentum) / own.mass : 0;
}

Filling moving(int material, double volume, double mass, double internal, const Vec3& velocity) {
  return {material, volume, mass, mass * velocity, internal + 0.5 * mass * dot(velocity, velocity)};
}

double limited_slope(double below, double own, double above) {
  return minmod(2 * minmod(own - below, above - own), 0.5 * (above - below));
}

}  // namespace

SeedContent::SeedContent(const SeedCells& cells, const MaterialLaws& laws, const Cell& cell,
                         bool cuts_cells)
    : cells_(cells), laws_(laws), cell_(cell), place_(cells.window.cells().place_of(cell)) {
  if (is_pure(place_, cells.material_at(place_))) {
    pieces_ = {whole(place_)};
    if (cuts_cells && !cells.has_fractions()) cut_by_level_set();
    if (pieces_.size() == 1) find_slopes();
  } else {
    read_pieces();
  }
}

// Beyond the snapshot's mesh a cell is its own neighbour.
std::size_t SeedContent::place(int axis, int step) const {
  const Cell next = shifted(cell_, axis, step);
  return cells_.window.cells().contains(next) ? cells_.window.cells().place_of(next) : place_;
}

int SeedContent::deck_material(int material) const {
  if (cells_.deck_material[material] != kUnknownMaterial) return cells_.deck_material[material];
  throw InputError(
      fmt::format("initial: the snapshot holds '{}', which is not among the deck's materials",
                  cells_.window.materials()[material]));
}

bool SeedContent::is_pure(std::size_t at, int material) const {
  if (cells_.material_at(at) != material) return false;
  const auto is_there = [&](const SeedCells::Values& fraction) { return fraction[at] > 0; };
  return std::ranges::count_if(cells_.fractions, is_there) <= 1;
}

// The pressure decides, so that a script may change it, or the deck the equation of state. But that
// of a cavitated cell says nothing of its energy.
Filling SeedContent::whole(std::size_t at) const {
  const int material = deck_material(cells_.material_at(at));
  const MaterialLaw& law = laws_[material];
  const double density = cells_.density[at];
  if (density == 0) return {material, 1};
  double internal = law.energy_density({density, {}, cells_.pressure[at]});
  const double least = law.exerted({density, {}, -kInfinity});
  const bool is_slack = static_cast<float>(cells_.pressure[at]) <= static_cast<float>(least);
  if (!cells_.internal_energy.empty() && (is_slack || density < law.bounds.vapor_density))
    internal = density * cells_.internal_energy[at];
  return moving(material, 1, density, internal, cells_.velocity_at(at));
}

// The pieces have the cell's pressure, and share by mass what that leaves of its energy.
void SeedContent::read_pieces() {
  const double density = cells_.density[place_];
  int first = -1;
  double explained = 0;
  for (int m = 0; m < std::ssize(cells_.fractions); ++m) {
    const double volume = cells_.fractions[m][place_];
    if (volume <= 0) continue;
    if (first < 0) first = m;
    const double mass = density * cells_.mass_fractions[m][place_];
    const MaterialLaw& law = laws_[deck_material(m)];
    const double internal =
        mass > 0 ? volume * law.energy_density({mass / volume, {}, cells_.pressure[place_]}) : 0;
    pieces_.push_back(moving(deck_material(m), volume, mass, internal, cells_.velocity_at(place_)));
    explained += internal;
  }
  if (!cells_.internal_energy.empty() && density > 0) {
    for (Filling& piece : pieces_)
      piece.energy += piece.mass * (cells_.internal_energy[place_] - explained / density);
  }
  for (int a = 0; a < cells_.window.dimension() && pieces_.size() == 2; ++a)
    normal_[a] = cells_.fractions[first][place(a, -1)] - cells_.fractions[first][place(a, 1)];
}

// The part of the cell beyond the surface takes the state of the neighbour that lies most that way.
void SeedContent::cut_by_level_set() {
  const int own = cells_.material_at(place_);
  const SeedCells::Values& level = cells_.level_sets[own];
  if (level.empty()) return;
  std::size_t across = place_;
  double widening = 0;
  Vec3 rise;
  for (int a = 0; a < cells_.window.dimension(); ++a) {
    const std::array near{place(a, -1), place(a, 1)};
    rise[a] = (level[near[1]] - level[near[0]]) / (near[0] == place_ || near[1] == place_ ? 1 : 2);
    for (const std::size_t at : near) {
      if (cells_.material_at(at) != own && (across == place_ || level[at] > level[across]))
        across = at;
    }
    const double* faces = &cells_.window.faces(a)[cell_[a]];
    if (const int power = cells_.mapping.radial_power(a); power > 0)
      widening = rise[a] * 2 * power * (faces[1] - faces[0]) / (faces[1] + faces[0]);
  }
  if (across == place_ || norm(rise) == 0) return;
  double foreign = fraction_below(rise, level[place_]);
  foreign *= std::max(0.0, 1 + 0.5 * (1 - foreign) * widening / norm(rise));
  if (foreign <= 0 || foreign >= 1) return;
  pieces_ = {scaled(1 - foreign, pieces_.front()), scaled(foreign, whole(across))};
  normal_ = rise;
}

// The internal energy takes a slope of its own, and the kinetic energy follows the momentum's.
void SeedContent::find_slopes() {
  const Filling& own = pieces_.front();
  const int material = cells_.material_at(place_);
  const Vec3 velocity = cells_.velocity_at(place_);
  for (int a = 0; a < cells_.window.dimension(); ++a) {
    if (!is_pure(place(a, -1), material) || !is_pure(place(a, 1), material)) continue;
    const Filling below = whole(place(a, -1));
    const Filling above = whole(place(a, 1));
    Filling& slope = slopes_[a];
    slope.mass = limited_slope(below.mass, own.mass, above.mass);
    // The slopes of three axes together must leave every corner some mass.
    if (cells_.window.dimension() * std::abs(slope.mass) > own.mass) {
      slope.mass = 0;
      continue;
    }
    for (int b = 0; b < 3; ++b) {
      slope.momentum[b] = slope.mass * velocity[b] +
                          own.mass * limited_slope(cells_.velocity_at(place(a, -1))[b], velocity[b],
                                                   cells_.velocity_at(place(a, 1))[b]);
    }
    slope.energy =
        limited_slope(below.energy - kinetic_energy(below), own.energy - kinetic_energy(own),
                      above.energy - kinetic_energy(above)) +
        dot(velocity, slope.momentum) - 0.5 * dot(velocity, velocity) * slope.mass;
  }
}

void SeedContent::add_part(const Extent& part, double weight,
                           std::vector<Filling>& fillings) const {
  const auto add = [&](const Filling& more, double scale) {
    if (scale > kRounding) add_filling(fillings, scaled(weight * scale, more));
  };
  const Vec3 center = part.center();
  if (norm(normal_) == 0) {
    for (Filling piece : pieces_) {
      for (int a = 0; a < 3; ++a) piece = piece + scaled(center[a], slopes_[a]);
      add(piece, 1);
    }
    return;
  }
  const Vec3 widths = part.widths();
  const double offset = offset_for(normal_, pieces_[0].volume) - dot(normal_, center);
  const Vec3 squeezed{normal_[0] * widths[0], normal_[1] * widths[1], normal_[2] * widths[2]};
  add(pieces_[0], fraction_below(squeezed, offset) / pieces_[0].volume);
  add(pieces_[1], fraction_below(squeezed, -offset) / pieces_[1].volume);
}

}  // namespace starstate
