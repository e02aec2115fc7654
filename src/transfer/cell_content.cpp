#include "transfer/cell_content.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "flow/limiters.hpp"
#include "geometry/plane_cut.hpp"
#include "starstate/errors.hpp"

namespace starstate::transfer {
namespace {

// A smaller share of a piece comes from the rounding of a plane that lies on a face. The piece's
// own size is no guide: a speck of squeezed gas can hold much of a thin gas's mass.
constexpr double kRounding = 1e-12;

Filling moving(int material, double volume, double mass, double internal, const Vec3& velocity) {
  return {material, volume, mass, mass * velocity, internal + 0.5 * mass * dot(velocity, velocity)};
}

double limited_slope(double below, double own, double above) {
  return minmod(2 * minmod(own - below, above - own), 0.5 * (above - below));
}

double internal_energy(const Filling& own) { return own.energy - own.kinetic_energy(); }

}  // namespace

CellContent::CellContent(const Context& context, const Cell& cell)
    : donor_(context.donor),
      laws_(context.laws),
      hydrostatics_(context.hydrostatics),
      cell_(cell),
      place_(place(cell)) {
  if (is_pure(place_, donor_.material_at(place_))) {
    pieces_ = {whole(cell)};
    if (context.cuts_cells && !donor_.has_mixed_cells()) cut_by_level_set();
    // A slope would add to what the open part of a cut cell holds.
    if (pieces_.size() == 1 && donor_.open_at(place_) == 1) find_slopes();
  } else {
    read_pieces();
  }
  if (has_plane()) offset_ = offset_for(normal_, pieces_[0].filling.volume);
}

// Beyond the donor's mesh, or in a body, a cell is its own neighbour.
Cell CellContent::neighbour(int axis, int step) const {
  const Cell next = shifted(cell_, axis, step);
  return donor_.window.contains(next) && donor_.open_at(place(next)) > 0 ? next : cell_;
}

int CellContent::deck_material(int material) const {
  if (donor_.deck_material[material] != kUnknownMaterial) return donor_.deck_material[material];
  throw InputError(
      fmt::format("initial: the snapshot holds '{}', which is not among the deck's materials",
                  donor_.mesh.materials[material]));
}

bool CellContent::is_pure(std::size_t at, int material) const {
  if (donor_.material_at(at) != material) return false;
  const auto is_there = [&](const Values& volume) { return volume[at] > 0; };
  return std::ranges::count_if(donor_.volumes, is_there) <= 1;
}

// The pressure decides, so that a script may change it, or the deck the equation of state. But that
// which a snapshot shows of a cavitated cell says nothing of its energy.
Part CellContent::whole(const Cell& cell) const {
  const std::size_t at = place(cell);
  const int material = deck_material(donor_.material_at(at));
  const MaterialLaw& law = laws_[material];
  const double density = donor_.density[at];
  if (density == 0) return {{material, 1}, at};
  double internal = law.energy_density({density, {}, donor_.pressure[at]});
  const double least = law.exerted({density, {}, -kInfinity});
  const bool is_slack = static_cast<float>(donor_.pressure[at]) <= static_cast<float>(least);
  if (!donor_.internal_energy.empty() && (is_slack || density < law.bounds.vapor_density))
    internal = density * donor_.internal_energy[at];
  return {moving(material, 1, density, internal, donor_.velocity_at(at)), at,
          -density * hydrostatics_.potential_of(cell), density};
}

// A neighbour's content, with the pressure that it would have here at rest.
Filling CellContent::levelled(const Cell& near) const {
  Filling other = whole(near).filling;
  if (!hydrostatics_.is_needed()) return other;
  const double fall = hydrostatics_.potential_of(cell_) - hydrostatics_.potential_of(near);
  raise_pressure(other, laws_[other.material],
                 std::midpoint(other.mass, donor_.density[place_]) * fall);
  return other;
}

// A snapshot lacks the pieces' own energies. They have the cell's pressure, and share by mass what
// that leaves of its energy.
void CellContent::read_pieces() {
  std::vector<Filling> fillings;
  int first = -1;
  double explained = 0;
  for (int m = 0; m < std::ssize(donor_.volumes); ++m) {
    const double volume = donor_.volumes[m][place_];
    if (volume <= 0) continue;
    if (first < 0) first = m;
    const double mass = donor_.masses[m][place_];
    const int material = deck_material(m);
    double internal = donor_.energies.empty() ? 0 : donor_.energies[m][place_];
    if (donor_.energies.empty() && mass > 0)
      internal =
          volume * laws_[material].energy_density({mass / volume, {}, donor_.pressure[place_]});
    fillings.push_back(moving(material, volume, mass, internal, donor_.velocity_at(place_)));
    explained += internal;
  }
  if (const double density = donor_.density[place_];
      !donor_.internal_energy.empty() && density > 0) {
    for (Filling& own : fillings)
      own.energy += own.mass * (donor_.internal_energy[place_] - explained / density);
  }
  const std::vector<double> layers = layer_pressures(fillings, hydrostatics_.fall_across(cell_));
  const double potential = hydrostatics_.potential_of(cell_);
  for (std::size_t k = 0; k < fillings.size(); ++k) {
    const double density = fillings[k].density();
    pieces_.push_back({fillings[k], place_, layers[k] - density * potential, density});
  }
  for (int a = 0; a < donor_.mesh.dimension() && pieces_.size() == 2; ++a) {
    const Values& volume = donor_.volumes[first];
    normal_[a] = volume[place(neighbour(a, -1))] - volume[place(neighbour(a, 1))];
  }
}

// The part of the cell beyond the surface takes the state of the neighbour that lies most that way.
void CellContent::cut_by_level_set() {
  const int own = donor_.material_at(place_);
  if (donor_.level_sets.empty() || donor_.level_sets[own].empty()) return;
  const auto level = [&](const Cell& cell) { return donor_.level_sets[own][place(cell)]; };
  Cell across = cell_;
  double widening = 0;
  Vec3 rise;
  for (int a = 0; a < donor_.mesh.dimension(); ++a) {
    const std::array near{neighbour(a, -1), neighbour(a, 1)};
    rise[a] = (level(near[1]) - level(near[0])) / (near[0] == cell_ || near[1] == cell_ ? 1 : 2);
    for (const Cell& cell : near) {
      if (donor_.material_at(place(cell)) != own &&
          (across == cell_ || level(cell) > level(across)))
        across = cell;
    }
    const double* faces = &donor_.mesh.faces[a][cell_[a]];
    if (const int power = donor_.mapping.radial_power(a); power > 0)
      widening = rise[a] * 2 * power * (faces[1] - faces[0]) / (faces[1] + faces[0]);
  }
  if (across == cell_ || norm(rise) == 0) return;
  double foreign = fraction_below(rise, level(cell_));
  foreign *= std::max(0.0, 1 + 0.5 * (1 - foreign) * widening / norm(rise));
  if (foreign <= 0 || foreign >= 1) return;
  pieces_.push_back(whole(across));
  pieces_[0].filling = scaled(1 - foreign, pieces_[0].filling);
  pieces_[1].filling = scaled(foreign, pieces_[1].filling);
  normal_ = rise;
}

// The internal energy takes a slope of its own, and the kinetic energy follows the momentum's.
void CellContent::find_slopes() {
  const Filling& own = pieces_.front().filling;
  const int material = donor_.material_at(place_);
  const Vec3 velocity = donor_.velocity_at(place_);
  for (int a = 0; a < donor_.mesh.dimension(); ++a) {
    const std::array near{neighbour(a, -1), neighbour(a, 1)};
    if (!is_pure(place(near[0]), material) || !is_pure(place(near[1]), material)) continue;
    const Filling below = levelled(near[0]);
    const Filling above = levelled(near[1]);
    Filling& slope = slopes_[a];
    slope.mass = limited_slope(below.mass, own.mass, above.mass);
    // The slopes of three axes together must leave every corner some mass.
    if (donor_.mesh.dimension() * std::abs(slope.mass) > own.mass) {
      slope.mass = 0;
      continue;
    }
    for (int b = 0; b < 3; ++b) {
      slope.momentum[b] =
          slope.mass * velocity[b] +
          own.mass * limited_slope(donor_.velocity_at(place(near[0]))[b], velocity[b],
                                   donor_.velocity_at(place(near[1]))[b]);
    }
    slope.energy =
        limited_slope(internal_energy(below), internal_energy(own), internal_energy(above)) +
        dot(velocity, slope.momentum) - 0.5 * dot(velocity, velocity) * slope.mass;
  }
}

double CellContent::part_behind(const Extent& box, double offset, int side) const {
  const Vec3 widths = box.widths();
  const Vec3 squeezed{normal_[0] * widths[0], normal_[1] * widths[1], normal_[2] * widths[2]};
  return fraction_below(squeezed, side * (offset - dot(normal_, box.center())));
}

// By bisection, on the volume of the smaller piece, which may be far below the other's rounding.
double CellContent::offset_among(std::span<const Room> rooms) const {
  const int smaller = pieces_[0].filling.volume <= pieces_[1].filling.volume ? 0 : 1;
  const int side = 1 - 2 * smaller;
  std::array bounds{offset_for(normal_, 0), offset_for(normal_, 1)};
  for (int n = 0; n < std::numeric_limits<double>::digits; ++n) {
    const double middle = std::midpoint(bounds[0], bounds[1]);
    double excess = 0;
    for (const Room& room : rooms)
      excess +=
          room.fluid * (part_behind(room.box, middle, side) - pieces_[smaller].filling.volume);
    bounds[side * excess > 0 ? 1 : 0] = middle;
  }
  return std::midpoint(bounds[0], bounds[1]);
}

void CellContent::add_parts(const Extent& box, double share, std::vector<Part>& parts) const {
  const Vec3 center = box.center();
  for (std::size_t k = 0; k < pieces_.size(); ++k) {
    Part part = pieces_[k];
    const double taken =
        has_plane() ? part_behind(box, offset_, k == 0 ? 1 : -1) / part.filling.volume : 1;
    if (taken <= kRounding) continue;
    for (int a = 0; a < 3; ++a) part.filling = part.filling + scaled(center[a], slopes_[a]);
    part.filling = scaled(share * taken, part.filling);
    parts.push_back(part);
  }
}

}  // namespace starstate::transfer
