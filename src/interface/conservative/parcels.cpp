#include "interface/conservative/parcels.hpp"

#include <algorithm>

#include "flow/dispatch.hpp"
#include "flow/packed_laws.hpp"
#include "interface/conservative/fan.hpp"
#include "interface/conservative/thresholds.hpp"

namespace starstate::conservative {
namespace {

using PackThirds = std::array<Pack, 3>;

double steepness_of(Limiter limiter) {
  if (limiter == Limiter::kNone) return 0;
  return limiter == Limiter::kMinmod ? 1 : 2;
}

// The middles of the lower slab, the upper slab and the rest, from the middle of the whole and in
// parts of it. Weighted by the sizes they add up to zero.
PackThirds middles_of(const PackThirds& sizes) {
  const Pack half = ratio(0.5, (sizes[0] + sizes[1]) + sizes[kKept]);
  return {-(sizes[kKept] + sizes[1]) * half, (sizes[kKept] + sizes[0]) * half,
          (sizes[0] - sizes[1]) * half};
}

PackThirds centroids_of(const Donors& donors, const Giving& giving, const Parcels::OfMaterial& own,
                        Pack centroid) {
  const Pack per_volume = ratio(1.0, *donors.cells.totals(giving.block.number).volume);
  const Pack fraction = smaller(*donors.cells.layer_at(own.layer).volume * per_volume, 1.0);
  return moved_centroids({fraction, centroid},
                         {giving.swept[0] * per_volume, giving.swept[1] * per_volume},
                         {*own.parts[0].volume * per_volume, *own.parts[1].volume * per_volume});
}

}  // namespace

template <int D>
struct Parcels::Neighbours {
  const Giving& giving;
  int side;
  Index first;
  LaneSet in_zone = 0;  // Of the givers' neighbours.
  LaneSet outside = 0;  // The rest lie beyond a side of the domain or a wall, and give no slope.
  Pack density = 0;
  std::array<Pack, D> velocity{};

  int block() const { return giving.block.beside[giving.axis][side]; }
  Pack take(const Lanes& own, const Lanes& beside) const {
    return select(in_zone, across(giving.axis, side, *own, *beside), 0.0);
  }
};

Parcels::Parcels(const InterfaceContext& context, const Constituents& constituents)
    : state_(context.state),
      constituents_(constituents),
      steepness_(steepness_of(context.scheme.limiting.kind)),
      materials_(constituents.size()) {
  for (const CarriedField& field : context.carried) carries_.set(field.owner);
  for (std::size_t m = 0; m < context.materials.size(); ++m)
    evaporates_[m] = context.materials[m].evaporates && steepness_ > 0;
}

Pack Parcels::slope(Pack below, Pack above) const {
  const Pack mean = 0.5 * (below + above);
  return larger(smaller(steepness_ * smaller(below, above), mean), 0.0) +
         smaller(larger(steepness_ * larger(below, above), mean), 0.0);
}

template <int D>
Parcels::Neighbours<D> Parcels::neighbours(const Donors& donors, const Giving& giving,
                                           int side) const {
  const Block& block = giving.block;
  const Index stride = donors.zone.grid().stride(giving.axis);
  Neighbours<D> near{giving, side, block.first + (2 * side - 1) * stride};
  LaneSet open = giving.lanes & ~block.on_side[giving.axis][side];
  open &= ~block.walled | block.moving[giving.axis][side];
  near.in_zone = open & donors.zone.has_neighbour(block, giving.axis, side);
  near.outside = open & ~near.in_zone;
  const TotalBlock& own = donors.cells.totals(block.number);
  const TotalBlock& beside = donors.cells.totals(near.block());
  const Pack mass = near.take(own.mass, beside.mass);
  const Pack per_mass = ratio(1.0, mass);
  near.density = select(near.outside, load(&state_.density[near.first]),
                        ratio(mass, near.take(own.volume, beside.volume)));
  for (int a = 0; a < D; ++a) {
    near.velocity[a] = select(near.outside, load(&state_.velocity[a][near.first]),
                              near.take(own.momentum[a], beside.momentum[a]) * per_mass);
  }
  return near;
}

template <int D>
Parcels::NeighbourPieces Parcels::pieces_of(const Donors& donors, const Neighbours<D>& near,
                                            int material) const {
  const Layer& own = donors.cells.layer(near.giving.block.number, material);
  const Layer& beside = donors.cells.layer(near.block(), material);
  const Pack per_volume = ratio(1.0, near.take(own.volume, beside.volume));
  NeighbourPieces pieces{near.take(own.mass, beside.mass) * per_volume,
                         near.take(own.energy, beside.energy) * per_volume};
  const LaneSet outside = near.outside & lanes_with(&donors.content[near.first], material);
  if (outside == 0) return pieces;
  const Pack energy = internal_energy(constituents_[material].law(), near.density,
                                      load(&state_.pressure[near.first]), outside);
  return {select(outside, near.density, pieces.density), select(outside, energy, pieces.energy)};
}

// The heat of a liquid's skin sets how it evaporates. With no slope, a surface that moves would mix
// that heat into the depth. So a piece has the slope towards the liquid behind it, if that lies on
// this side. Returns the piece's thickness over the distance between their middles, with a sign.
template <int D>
Pack Parcels::skin_weight(const Donors& donors, const std::array<Neighbours<D>, 2>& near,
                          int material, int side) const {
  const Lanes& own = donors.cells.layer(near[side].giving.block.number, material).fraction;
  const auto beside = [&](int n) {
    return near[n].take(own, donors.cells.layer(near[n].block(), material).fraction);
  };
  const Pack behind = beside(side);
  return select(behind > *own && beside(1 - side) < *own,
                (2 - 4 * side) * ratio(*own, *own + behind), 0.0);
}

// In the lanes, the material is the cell's heaviest. It has slopes in a pure cell between two that
// hold it too, at the front of a gas, and in the skin of a liquid that evaporates.
template <int D>
Parcels::Rises Parcels::rises_of(const Donors& donors, const std::array<Neighbours<D>, 2>& near,
                                 int material, LaneSet lanes) const {
  const int block = near[0].giving.block.number;
  const LaneSet pure = lanes & ~donors.cells.totals(block).mixed;
  const Constituent& own = constituents_[material];
  const bool has_skin = evaporates_[material] && lanes != pure;
  if (own.is_void() || (own.is_condensed() && !has_skin ? pure : lanes) == 0) return {};
  const Layer& layer = donors.cells.layer(block, material);
  const Pack density = *layer.mass / *layer.volume;
  const Pack energy = *layer.energy / *layer.volume;
  const std::array pieces{pieces_of(donors, near[0], material),
                          pieces_of(donors, near[1], material)};
  const std::array has{lanes_of(pieces[0].density > 0), lanes_of(pieces[1].density > 0)};
  const LaneSet smooth = pure & has[0] & has[1];
  Rises rises{select(smooth, slope(density - pieces[0].density, pieces[1].density - density), 0.0),
              select(smooth, slope(energy - pieces[0].energy, pieces[1].energy - energy), 0.0)};
  for (int side = 0; has_skin && side < 2; ++side) {
    const Pack weight = skin_weight(donors, near, material, side);
    const LaneSet backed = lanes & ~pure & lanes_of(weight != 0);
    rises.density = select(backed, weight * (density - pieces[side].density), rises.density);
    rises.energy = select(backed, weight * (energy - pieces[side].energy), rises.energy);
  }
  // As at any face, a parcel keeps a part of its cell's density.
  const Pack steepest = 2 * (1 - kThinnestFace) * density;
  if (const PackMask steep = abs(rises.density) > steepest; any_of(steep)) {
    const Pack kept = select(steep, steepest / abs(rises.density), 1.0);
    rises = {kept * rises.density, kept * rises.energy};
  }
  // A vapour's energy is nothing beside that of a hot drop on one side and a cold one on the other,
  // so their slope would make its parts far hotter and colder than any of the three.
  if (const PackMask is_vapor = density < own.law().bounds.vapor_density; any_of(is_vapor)) {
    const Pack most = 2 * abs(energy);
    rises.energy = select(is_vapor, larger(smaller(rises.energy, most), -most), rises.energy);
  }
  for (int ahead = 0; ahead < 2 && !own.is_condensed(); ++ahead) {
    const NeighbourPieces& behind = pieces[1 - ahead];
    const LaneSet fronts = lanes & ~has[ahead] & (near[ahead].in_zone | near[ahead].outside) &
                           lanes_of(behind.density > density && near[ahead].density < density);
    for_each_lane(fronts, [&](int lane) {
      const Fan fan =
          fan_in(own, {material, layer.volume[lane], layer.mass[lane], layer.energy[lane]},
                 {behind.density[lane], behind.energy[lane], near[ahead].density[lane]});
      rises.density[lane] = (2 * ahead - 1) * fan.density;
      rises.energy[lane] = (2 * ahead - 1) * fan.energy;
      rises.velocity[lane] = fan.velocity;
    });
  }
  return rises;
}

void Parcels::divide_volumes(const Donors& donors, const Giving& giving) {
  count_ = 0;
  donors.cells.for_each_layer(giving.block.number, [&](int material, int number) {
    OfMaterial& own = materials_[count_++];
    own.material = material;
    own.layer = number;
    const Pack volume = *donors.cells.layer_at(number).volume;
    for (const int side : {0, 1})
      own.parts[side].volume = select(volume > 0, giving.swept[side], 0.0);
    own.parts[kKept].volume = volume - (*own.parts[0].volume + *own.parts[1].volume);
  });
  const LaneSet sweeps = lanes_of(giving.swept[0] + giving.swept[1] > 0) | giving.sliding;
  for_each_lane(sweeps & donors.cells.totals(giving.block.number).mixed, [&](int lane) {
    const std::span<const Thirds> thirds =
        slabs_.divide(donors, giving.block.cell(lane), giving.axis,
                      {giving.swept[0][lane], giving.swept[1][lane]});
    if (has_lane(giving.sliding, lane)) slide(donors, giving, lane);
    auto own = materials_.begin();
    for (std::size_t k = 0; k < thirds.size(); ++k) {
      while (own->material != slabs_.pieces()[k].material) ++own;
      for (int n = 0; n < 3; ++n) own->parts[n].volume.set(lane_bit(lane), thirds[k][n]);
    }
  });
}

void Parcels::slide(const Donors& donors, const Giving& giving, int lane) {
  const ZoneCell cell = giving.block.cell(lane);
  slabs_.align(donors.sliding, giving.axis);
  for (std::size_t k = 0; k < slabs_.pieces().size(); ++k) {
    const int material = slabs_.pieces()[k].material;
    if (!donors.sliding.slides(material)) continue;
    std::array<double, 2> swept{};
    std::array<double, 2> beside{};
    for (const int side : {0, 1}) {
      const bool is_open = has_lane(
          giving.block.moving[giving.axis][side] & ~giving.block.on_side[giving.axis][side], lane);
      const Index step = (2 * side - 1) * donors.zone.grid().stride(giving.axis);
      const Slot next = donors.zone.slot_of(cell.index + (is_open ? step : 0));
      beside[side] = donors.cells.layer(next.block, material).fraction[next.lane];
      const MovedFace face{cell.place, giving.axis, side, giving.travel[side][lane]};
      const double own =
          donors.sliding.swept_out(material, face, donors.zone.weight(cell, giving.axis, side));
      swept[side] = own >= kLeastFraction ? own : 0;
    }
    slabs_.divide_again(k, giving.axis, swept, beside);
  }
}

// Each part has the cell's velocity, and a share by mass of the energy of the slips. Gives it what
// its own solids have.
void Parcels::add_slips(const Donors& donors, const Giving& giving) {
  const TotalBlock& total = donors.cells.totals(giving.block.number);
  PackThirds masses{};
  for (const OfMaterial& own : materials()) {
    for (int n = 0; n < 3; ++n) masses[n] += *own.parts[n].mass;
  }
  for (const OfMaterial& own : materials()) {
    if (!donors.sliding.slides(own.material)) continue;
    const std::array<Pack, 3> slip = donors.sliding.slip(giving.block, own.material);
    const Pack share = ratio(*donors.cells.layer_at(own.layer).mass, *total.mass);
    for (int n = 0; n < 3; ++n) {
      const Pack mass = *own.parts[n].mass;
      for (int a = 0; a < state_.dimension; ++a) {
        const Pack energy = mass * slip[a] * ratio(*total.momentum[a], *total.mass) +
                            0.5 * slip[a] * slip[a] * (mass - share * masses[n]);
        motion_[n].momentum[a] += select(giving.sliding, mass * slip[a], 0.0);
        motion_[n].energy += select(giving.sliding, energy, 0.0);
      }
    }
  }
}

[[gnu::flatten]] void Parcels::share_out(const Donors& donors, const Giving& giving,
                                         std::span<CarriedField* const> fields,
                                         std::span<std::array<Pack, 3>> shares) const {
  std::ranges::fill(shares, PackThirds{});
  const Index stride = donors.zone.grid().stride(giving.axis);
  for (const OfMaterial& own : materials()) {
    if (!carries_[own.material]) continue;
    const Pack mass = *donors.cells.layer_at(own.layer).mass;
    const Pack per_mass = ratio(1.0, mass);
    const PackThirds masses{*own.parts[0].mass, *own.parts[1].mass, *own.parts[kKept].mass};
    const PackThirds middles = middles_of(masses);
    const std::array per_beside{ratio(1.0, *own.masses_beside[0]),
                                ratio(1.0, *own.masses_beside[1])};
    const PackMask is_between = mass > 0 && per_beside[0] > 0 && per_beside[1] > 0;
    for (std::size_t f = 0; f < fields.size(); ++f) {
      if (fields[f]->owner != own.material) continue;
      const double* amount = &fields[f]->amount[giving.block.first];
      const Pack value = load(amount) * per_mass;
      if (fields[f]->centroid_axis == giving.axis) {
        const PackThirds centroids = centroids_of(donors, giving, own, value);
        for (int n = 0; n < 3; ++n) shares[f][n] = masses[n] * centroids[n];
        shares[f][kKept] =
            select(giving.lanes, shares[f][kKept], select(mass > 0, load(amount), 0.0));
        continue;
      }
      const Pack rise = fields[f]->has_slope
                            ? select(is_between,
                                     slope(value - load(amount - stride) * per_beside[0],
                                           load(amount + stride) * per_beside[1] - value),
                                     0.0)
                            : Pack(0);
      for (int n = 0; n < 3; ++n) shares[f][n] = masses[n] * (value + middles[n] * rise);
      shares[f][kKept] = select(masses[kKept] == mass && mass > 0, load(amount), shares[f][kKept]);
    }
  }
}

// It makes the gas's part of a slab larger. No vent takes more than its share of what is left. The
// gas works with its own pressure: an earlier pass may have brought thin gas into a cell of high
// pressure, and to push that out with the cell's would heat it without bound.
void Parcels::add_vented_gas(const Donors& donors, const Giving& giving) {
  work_ = {};
  if ((giving.vents[0].lanes | giving.vents[1].lanes) == 0) return;
  for (OfMaterial& own : std::span(materials_).first(count_)) {
    const Pack most = *own.parts[kKept].volume * (1.0 / 3);
    std::array<Pack, 2> volumes;
    for (const int side : {0, 1}) {
      const Vents& vents = giving.vents[side];
      const Pack volume = smaller(vents.volume, most);
      volumes[side] =
          select(vents.lanes & lanes_of(vents.material == own.material && volume >= kLeastFraction),
                 volume, 0.0);
    }
    const LaneSet lanes = lanes_of(volumes[0] + volumes[1] > 0);
    if (lanes == 0) continue;
    const Layer& gas = donors.cells.layer_at(own.layer);
    const Pack pressure =
        pressure_of_energy(constituents_[own.material].law(), ratio(*gas.mass, *gas.volume),
                           ratio(*gas.energy, *gas.volume), lanes);
    for (const int side : {0, 1}) {
      own.parts[side].volume += volumes[side];
      work_[side] += select(lanes, larger(pressure, 0.0) * volumes[side], 0.0);
    }
    own.parts[kKept].volume += -(volumes[0] + volumes[1]);
  }
  work_[kKept] = -(*work_[0] + *work_[1]);
}

template <int D>
void Parcels::share_motion(const Donors& donors, const Giving& giving,
                           const std::array<Pack, D>& rise) {
  const TotalBlock& total = donors.cells.totals(giving.block.number);
  PackThirds masses{};
  PackThirds heats{};
  Pack explained = 0;
  for (const OfMaterial& own : materials()) {
    explained += *donors.cells.layer_at(own.layer).energy;
    for (int n = 0; n < 3; ++n) {
      masses[n] += *own.parts[n].mass;
      heats[n] += *own.parts[n].energy;
    }
  }
  const Pack per_mass = ratio(1.0, *total.mass);
  Pack kinetic = 0;
  Pack rise_squared = 0;
  for (int a = 0; a < D; ++a) {
    kinetic += 0.5 * *total.momentum[a] * (*total.momentum[a] * per_mass);
    rise_squared += rise[a] * rise[a];
  }
  // The slope of the velocity holds kinetic energy, which was counted as heat.
  const PackThirds middles = middles_of(masses);
  const auto spread = [&](int n) { return masses[n] * middles[n] * middles[n]; };
  const Pack hidden = 0.5 * rise_squared * ((spread(0) + spread(1)) + spread(kKept));
  const Pack spare = ((*total.energy - kinetic - explained) - hidden) * per_mass;
  for (int n = 0; n < 3; ++n) {
    const auto unless_whole = [&](Pack part, const Lanes& whole) {
      return select(giving.lanes, part, n == kKept ? *whole : Pack(0));
    };
    Pack speed_squared = 0;
    for (int a = 0; a < D; ++a) {
      const Pack velocity = *total.momentum[a] * per_mass + middles[n] * rise[a];
      motion_[n].momentum[a] = unless_whole(masses[n] * velocity, total.momentum[a]);
      speed_squared += velocity * velocity;
    }
    motion_[n].energy = unless_whole(
        heats[n] + masses[n] * (0.5 * speed_squared + spare) + *work_[n], total.energy);
  }
}

template <int D>
[[gnu::flatten]] void Parcels::split_in(const Donors& donors, const Giving& giving) {
  divide_volumes(donors, giving);
  add_vented_gas(donors, giving);
  const std::array near{neighbours<D>(donors, giving, 0), neighbours<D>(donors, giving, 1)};
  const TotalBlock& total = donors.cells.totals(giving.block.number);
  // Against mass, so that a light neighbour cannot tilt a heavy cell.
  const Pack density = *total.mass / *total.volume;
  const auto trust = [&](int side) {
    return smaller(ratio(2 * near[side].density, near[side].density + density), 1.0);
  };
  const Pack per_mass = ratio(1.0, *total.mass);
  std::array<Pack, D> rise;
  for (int a = 0; a < D; ++a) {
    const Pack own = *total.momentum[a] * per_mass;
    rise[a] = slope(trust(0) * (own - near[0].velocity[a]), trust(1) * (near[1].velocity[a] - own));
    if (giving.sliding != 0) rise[a] = select(giving.sliding, 0.0, rise[a]);
  }

  Pack most = 0;
  for (const OfMaterial& own : materials())
    most = larger(most, *donors.cells.layer_at(own.layer).mass);
  LaneSet undecided = giving.lanes;
  for (OfMaterial& own : std::span(materials_).first(count_)) {
    const Layer& layer = donors.cells.layer_at(own.layer);
    const LaneSet heaviest = undecided & lanes_of(*layer.mass == most && most > 0);
    undecided &= ~heaviest;
    const Rises rises = rises_of<D>(donors, near, own.material, heaviest);
    rise[giving.axis] += rises.velocity;
    const PackThirds volumes{*own.parts[0].volume, *own.parts[1].volume, *own.parts[kKept].volume};
    const PackThirds middles = middles_of(volumes);
    const Pack mass = ratio(*layer.mass, *layer.volume);
    const Pack energy = ratio(*layer.energy, *layer.volume);
    for (int n = 0; n < 3; ++n) {
      own.parts[n].mass = volumes[n] * (mass + middles[n] * rises.density);
      own.parts[n].energy = volumes[n] * (energy + middles[n] * rises.energy);
    }
    own.parts[kKept].mass.set(~giving.lanes, *layer.mass);
    own.parts[kKept].energy.set(~giving.lanes, *layer.energy);
    for (int side = 0; side < 2 && carries_[own.material]; ++side) {
      own.masses_beside[side] =
          near[side].take(layer.mass, donors.cells.layer(near[side].block(), own.material).mass);
    }
  }
  share_motion<D>(donors, giving, rise);
  if (giving.sliding != 0) add_slips(donors, giving);
}

void Parcels::split(const Donors& donors, const Giving& giving) {
  with_dimension(state_.dimension, [&]<int D>() { split_in<D>(donors, giving); });
}

}  // namespace starstate::conservative
