#include "interface/conservative/remap.hpp"

#include <algorithm>

#include "interface/conservative/thresholds.hpp"

namespace starstate::conservative {
namespace {

// The volume that has gone beyond a face of a cell, or entered through it if negative.
double swept_out(const Zone& zone, const ZoneCell& cell, int axis, int side) {
  const int face = cell.faces[axis][side];
  if (face == kNone) return 0;
  return (2 * side - 1) * zone.faces(axis)[face].travel * zone.weight(cell, axis, side);
}

// A fluid at rest trembles with rounding errors, which must not mix it.
double slab_of(double swept) { return swept < kCrumb ? 0 : swept; }

}  // namespace

void Remap::along(int axis, const Donors& donors, CellStore& result) {
  split_donors(axis, donors);
  cross_sides(axis, donors);
  const std::vector<ZoneCell>& cells = donors.zone.cells();
  result.reset(cells.size());
  for (int n = 0; n < std::ssize(cells); ++n) {
    if (!cells[n].is_owned) continue;
    result.records[n] = donors.store.records[n];
    gather(arrivals_of(axis, donors, n), result.records[n], result);
  }
  for (CarriedField& field : context_.carried) {
    if (field.in_use) carry(axis, donors, field);
  }
}

// A ghost that gives to an owned cell is split here too, with the same arithmetic as by its owner.
void Remap::split_donors(int axis, const Donors& donors) {
  const std::vector<ZoneCell>& cells = donors.zone.cells();
  Box givers = context_.grid.owned();
  --givers.begin[axis];
  ++givers.end[axis];
  parcels_.clear();
  passing_.assign(donors.zone.faces(axis).size(), {});
  kept_.resize(cells.size());
  for (int n = 0; n < std::ssize(cells); ++n) {
    const ZoneCell& cell = cells[n];
    if (!cell.is_owned && !givers.contains(cell.place)) continue;
    const std::array swept{slab_of(swept_out(donors.zone, cell, axis, 0)),
                           slab_of(swept_out(donors.zone, cell, axis, 1))};
    if (swept[0] == 0 && swept[1] == 0) {
      kept_[n] = parcels_.whole(donors.store, n);
      continue;
    }
    const std::array<Parcel, 3> parcels = parcels_.split(donors, n, axis, swept);
    kept_[n] = parcels[kKept];
    for (const int side : {0, 1}) {
      if (swept[side] > 0) passing_[cell.faces[axis][side]] = parcels[side];
    }
  }
}

void Remap::cross_sides(int axis, const Donors& donors) {
  const std::vector<MovingFace>& faces = donors.zone.faces(axis);
  for (std::size_t f = 0; f < faces.size(); ++f) {
    if (!faces[f].is_on_side()) continue;
    const int cell = faces[f].cells[1 - faces[f].end()];
    const ZoneCell& edge = donors.zone.cells()[cell];
    if (!edge.is_owned) continue;
    const double entering = slab_of(-swept_out(donors.zone, edge, axis, faces[f].end()));
    if (entering > 0) passing_[f] = parcels_.entering(donors, faces[f], axis, entering);

    const double volume = (entering > 0 ? 1 : -1) * donors.zone.volume(edge);
    Amounts& entered = context_.books.ledger.sides;
    entered.add(0, volume, conserved_of(0, passing_[f].momentum, passing_[f].energy));
    for (const Piece& piece : parcels_.pieces(passing_[f]))
      entered.mass[piece.material] += volume * piece.mass;
    if (entering > 0 && donors.surroundings.side(axis, faces[f].end()).is_open()) continue;
    for (const CarriedField& field : context_.carried) {
      if (field.is_energy)
        entered.energy += carried_by({&passing_[f], volume, cell}, field, donors);
    }
  }
}

Remap::Arrivals Remap::arrivals_of(int axis, const Donors& donors, int cell) const {
  const ZoneCell& own = donors.zone.cells()[cell];
  const AxisTable& measure = context_.grid.axis(axis).measure;
  Arrivals arrivals{{{}, {}, {&kept_[cell], 1, cell}}};
  for (const int side : {0, 1}) {
    if (swept_out(donors.zone, own, axis, side) >= 0) continue;
    const int face = own.faces[axis][side];
    const int donor = donors.zone.faces(axis)[face].cells[side];
    if (donor != kNone) {
      const int i = own.place[axis];
      const double shares =
          donors.zone.capacity(donors.zone.cells()[donor]) / donors.zone.capacity(own);
      arrivals[side] = {&passing_[face], shares * measure[i + 2 * side - 1] / measure[i], donor};
    } else {
      arrivals[side] = {&passing_[face], 1,
                        donors.surroundings.side(axis, side).is_open() ? kNone : cell};
    }
  }
  return arrivals;
}

void Remap::gather(const Arrivals& arrivals, CellRecord& record, CellStore& result) {
  merged_.clear();
  record.momentum = {};
  record.energy = 0;
  for (const Arrival& arrival : arrivals) {
    if (arrival.parcel == nullptr) continue;
    record.momentum += arrival.scale * arrival.parcel->momentum;
    record.energy += arrival.scale * arrival.parcel->energy;
    for (const Piece& piece : parcels_.pieces(*arrival.parcel))
      merge(merged_, piece, arrival.scale);
  }
  sum_up(record, merged_);
  result.assign(record, record, merged_);
}

// A parcel takes the part of a carried field that it has of its owner's mass.
double Remap::carried_by(const Arrival& arrival, const CarriedField& field,
                         const Donors& donors) const {
  if (arrival.donor == kNone) return 0;
  const Piece* part = find_piece(parcels_.pieces(*arrival.parcel), field.owner);
  const CellRecord& donor = donors.store.records[arrival.donor];
  const Piece* whole = find_piece(donors.store.pieces(donor), field.owner);
  if (part == nullptr || whole == nullptr) return 0;
  const double share = part->mass / whole->mass;
  return arrival.scale * share * field.amount[donor.cell];
}

void Remap::carry(int axis, const Donors& donors, CarriedField& field) {
  const std::vector<ZoneCell>& cells = donors.zone.cells();
  const Index stride = context_.grid.stride(axis);
  amounts_.assign(cells.size(), 0);
  for (int n = 0; n < std::ssize(cells); ++n) {
    const double* here = &field.amount[cells[n].index];
    if (!cells[n].is_owned || (here[-stride] == 0 && here[0] == 0 && here[stride] == 0)) continue;
    for (const Arrival& arrival : arrivals_of(axis, donors, n))
      amounts_[n] += carried_by(arrival, field, donors);
  }
  for (int n = 0; n < std::ssize(cells); ++n) {
    if (cells[n].is_owned) field.amount[cells[n].index] = amounts_[n];
  }
}

}  // namespace starstate::conservative
