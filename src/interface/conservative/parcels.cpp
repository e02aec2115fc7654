#include "interface/conservative/parcels.hpp"

#include <algorithm>

#include "flow/limiters.hpp"
#include "interface/conservative/fan.hpp"

namespace starstate::conservative {
namespace {

double steepness_of(Limiter limiter) {
  if (limiter == Limiter::kNone) return 0;
  return limiter == Limiter::kMinmod ? 1 : 2;
}

// The middles of the lower slab, the upper slab and the rest, from the middle of the whole and in
// parts of it. Weighted by the sizes they add up to zero.
Thirds middles_of(const Thirds& sizes) {
  const double half = 0.5 / ((sizes[0] + sizes[1]) + sizes[kKept]);
  return {-(sizes[kKept] + sizes[1]) * half, (sizes[kKept] + sizes[0]) * half,
          (sizes[0] - sizes[1]) * half};
}

Piece share_of(const Piece& piece, double volume) {
  const double share = volume / piece.volume;
  return {piece.material, volume, share * piece.mass, share * piece.energy};
}

}  // namespace

Parcels::Parcels(const InterfaceContext& context, const Constituents& constituents)
    : state_(context.state),
      constituents_(constituents),
      steepness_(steepness_of(context.scheme.limiting.kind)) {}

double Parcels::slope(double below, double above) const {
  return minmod(steepness_ * minmod(below, above), 0.5 * (below + above));
}

Parcel Parcels::whole(const CellStore& store, int cell) {
  const CellRecord& record = store.records[cell];
  const int first = static_cast<int>(pool_.size());
  for (const Piece& piece : store.pieces(record)) pool_.push_back(piece);
  return {first, record.count, record.momentum, record.energy};
}

std::array<Parcel, 3> Parcels::split(const Donors& donors, int cell, int axis,
                                     const std::array<double, 2>& swept) {
  const CellRecord& record = donors.store.records[cell];
  const std::span<const Piece> all = donors.store.pieces(record);
  const Piece& heaviest = *std::ranges::max_element(all, {}, &Piece::mass);
  const Neighbours near{neighbour(donors, {cell, axis, 0}, heaviest.material),
                        neighbour(donors, {cell, axis, 1}, heaviest.material)};
  std::array<Parcel, 3> parcels;
  if (all.size() == 1) {
    split_pure(all.front(), near, swept, parcels);
  } else {
    split_mixed(all, slabs_.divide(donors, cell, axis, swept), parcels);
  }
  if (record.mass == 0) return parcels;
  Vec3 rise = velocity_slope(record, near);
  rise[axis] += spread_as_fan(heaviest, near, parcels);
  share_motion(record, all, rise, parcels);
  return parcels;
}

// Returns the rise of the velocity across the cell.
double Parcels::spread_as_fan(const Piece& piece, const Neighbours& near,
                              const std::array<Parcel, 3>& parcels) {
  const int ahead = near[0].piece_density > 0 ? 1 : 0;
  const Neighbour& behind = near[1 - ahead];
  if (near[ahead].piece_density > 0 || near[ahead].is_beyond) return 0;
  const Fan fan = fan_in(constituents_[piece.material], piece,
                         {behind.piece_density, behind.piece_energy, near[ahead].density});
  if (fan.velocity == 0) return 0;
  Thirds volumes{};
  for (int n = 0; n < 3; ++n) {
    if (const Piece* part = find_piece(pieces(parcels[n]), piece.material))
      volumes[n] = part->volume;
  }
  const Thirds middles = middles_of(volumes);
  for (int n = 0; n < 3; ++n) {
    for (Piece& part : std::span(pool_).subspan(parcels[n].first, parcels[n].count)) {
      if (part.material != piece.material) continue;
      const double moment = (2 * ahead - 1) * middles[n] * part.volume;
      part.mass += moment * fan.density;
      part.energy += moment * fan.energy;
    }
  }
  return fan.velocity;
}

void Parcels::share_motion(const CellRecord& record, std::span<const Piece> all, const Vec3& rise,
                           std::array<Parcel, 3>& parcels) const {
  Thirds masses{};
  for (int n = 0; n < 3; ++n) {
    for (const Piece& piece : pieces(parcels[n])) {
      masses[n] += piece.mass;
      parcels[n].energy += piece.energy;
    }
  }
  // The slope of the velocity holds kinetic energy, which was counted as heat.
  const Thirds middles = middles_of(masses);
  const Vec3 mean = record.velocity();
  const auto spread = [&](int n) { return masses[n] * middles[n] * middles[n]; };
  const double hidden = 0.5 * dot(rise, rise) * ((spread(0) + spread(1)) + spread(kKept));
  const double spare = (unexplained_energy(record, all) - hidden) / record.mass;
  for (int n = 0; n < 3; ++n) {
    const Vec3 velocity = mean + middles[n] * rise;
    parcels[n].momentum = masses[n] * velocity;
    parcels[n].energy += masses[n] * (0.5 * dot(velocity, velocity) + spare);
  }
}

// Beyond a side of the domain or a wall there is nothing to take a slope from.
Parcels::Neighbour Parcels::neighbour(const Donors& donors, const Face& face, int material) const {
  const auto [cell, axis, side] = face;
  const ZoneCell& own = donors.zone.cells()[cell];
  if (donors.surroundings.is_beyond(own.place, axis, side) ||
      donors.zone.aperture(own, axis, side) == 0)
    return {.is_beyond = true};
  const Index index = own.index + (2 * side - 1) * donors.zone.grid().stride(axis);
  const int number = donors.zone.number_of(index);
  if (number == kNone) {
    const Primitive state = state_.at(index);
    if (donors.content[index] != material) return {state.density, state.velocity};
    return {state.density, state.velocity, state.density,
            constituents_[material].energy_density(state.density, state.pressure)};
  }
  const CellRecord& record = donors.store.records[number];
  Neighbour near{record.mass / record.volume, record.velocity()};
  if (const Piece* piece = find_piece(donors.store.pieces(record), material)) {
    const double per_volume = 1 / piece->volume;
    near.piece_density = piece->mass * per_volume;
    near.piece_energy = piece->energy * per_volume;
  }
  return near;
}

// Against mass, so that a light neighbour cannot tilt a heavy cell.
Vec3 Parcels::velocity_slope(const CellRecord& record, const Neighbours& near) const {
  const double density = record.mass / record.volume;
  const auto trust = [&](const Neighbour& other) {
    return std::min(1.0, 2 * other.density / (other.density + density));
  };
  const Vec3 below = trust(near[0]) * (record.velocity() - near[0].velocity);
  const Vec3 above = trust(near[1]) * (near[1].velocity - record.velocity());
  return {slope(below[0], above[0]), slope(below[1], above[1]), slope(below[2], above[2])};
}

void Parcels::split_pure(const Piece& piece, const Neighbours& near,
                         const std::array<double, 2>& swept, std::array<Parcel, 3>& parcels) {
  const Thirds volumes{swept[0], swept[1], piece.volume - (swept[0] + swept[1])};
  const Thirds middles = middles_of(volumes);
  const double density = piece.density();
  const double energy = piece.energy / piece.volume;
  const bool is_smooth = near[0].piece_density > 0 && near[1].piece_density > 0;
  const double density_rise =
      is_smooth ? slope(density - near[0].piece_density, near[1].piece_density - density) : 0;
  const double energy_rise =
      is_smooth ? slope(energy - near[0].piece_energy, near[1].piece_energy - energy) : 0;
  // As at any face, a parcel keeps a part of its cell's density.
  const double steepest = 2 * (1 - kThinnestFace) * density;
  const double kept = std::abs(density_rise) > steepest ? steepest / std::abs(density_rise) : 1;
  for (int n = 0; n < 3; ++n) {
    if (volumes[n] == 0) continue;
    parcels[n] = {static_cast<int>(pool_.size()), 1};
    const double offset = kept * middles[n];
    pool_.push_back({piece.material, volumes[n], volumes[n] * (density + offset * density_rise),
                     volumes[n] * (energy + offset * energy_rise)});
  }
}

void Parcels::split_mixed(std::span<const Piece> all, std::span<const Thirds> thirds,
                          std::array<Parcel, 3>& parcels) {
  for (int n = 0; n < 3; ++n) {
    parcels[n].first = static_cast<int>(pool_.size());
    for (std::size_t k = 0; k < all.size(); ++k) {
      if (thirds[k][n] > 0) pool_.push_back(share_of(all[k], thirds[k][n]));
    }
    parcels[n].count = static_cast<int>(pool_.size()) - parcels[n].first;
  }
}

// A far field sends in what the initial state held on the side. Its own material comes in the state
// that the boundary condition gives it, as a prescribed one does. An outflow repeats what touches
// it, unless that has only come there to leave.
Parcel Parcels::entering(const Donors& donors, const MovingFace& face, int axis, double swept) {
  const int end = face.end();
  const int cell = face.cells[1 - end];
  const DomainSide& side = donors.surroundings.side(axis, end);
  const ZoneCell& edge = donors.zone.cells()[cell];
  const int first = static_cast<int>(pool_.size());
  const Film* film = donors.surroundings.film(axis, end, edge.place);
  if (film != nullptr && (film->content == kMixed || film->content != donors.content[edge.index])) {
    for (const Piece& piece : donors.surroundings.pieces(*film))
      pool_.push_back(share_of(piece, swept * piece.volume));
    return moving_at(film->state.velocity, first);
  }
  if (side.is_open()) {
    const int material = donors.content[edge.index + side.step];
    const Primitive ghost = state_.at(edge.index + side.step);
    pool_.push_back(
        {material, swept, swept * ghost.density,
         swept * constituents_[material].energy_density(ghost.density, ghost.pressure)});
    return moving_at(ghost.velocity, first);
  }
  const CellRecord& record = donors.store.records[cell];
  std::array<double, 2> slab{};
  slab[end] = std::min(swept, 0.5 * record.volume);
  const std::span<const Thirds> thirds = slabs_.divide(donors, cell, axis, slab);
  for (std::size_t k = 0; k < thirds.size(); ++k) {
    if (thirds[k][end] == 0) continue;
    const Piece& own = donors.store.pieces(record)[k];
    const Piece* other = donors.surroundings.substitute(axis, end, edge.place, own.material);
    pool_.push_back(
        share_of(other != nullptr ? *other : own, thirds[k][end] * (swept / slab[end])));
  }
  return moving_at(record.velocity(), first);
}

// The pieces from `first` to the end of the pool.
Parcel Parcels::moving_at(const Vec3& velocity, int first) const {
  Parcel parcel{first, static_cast<int>(pool_.size()) - first};
  for (const Piece& piece : pieces(parcel)) {
    parcel.momentum += piece.mass * velocity;
    parcel.energy += piece.energy + 0.5 * piece.mass * dot(velocity, velocity);
  }
  return parcel;
}

}  // namespace starstate::conservative
