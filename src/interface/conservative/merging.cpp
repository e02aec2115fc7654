#include "interface/conservative/merging.hpp"

#include "interface/conservative/thresholds.hpp"
#include "interface/wall_thresholds.hpp"

namespace starstate::conservative {

void Merging::merge(const Regrouping& volumes, ZoneState& cells) {
  const Walls& walls = *context_.walls;
  results_.reset(0);
  amounts_.clear();
  for (const ZoneCell& cell : zone_.walled_cells()) {
    if (!cell.is_owned) continue;
    weigh_members(walls.host_of(cell.place), volumes);
    if (members_.empty() || walls.kinds()[cell.index] == Walls::kVented) {
      members_.assign(1, {cell.index, refill(cell, volumes, cells)});
      group_volume_ = 0;
    }
    if (members_.size() == 1 && members_[0].cell == cell.index && members_[0].weight == 1) continue;
    CellRecord& record = results_.records.emplace_back();
    gather(cells, record, speck_factor(cell, volumes));
    record.cell = cell.index;
    for (const CarriedField& field : context_.carried) {
      double& amount = amounts_.emplace_back();
      for (const Member& member : members_) amount += member.weight * field.amount[member.cell];
    }
  }
  auto amount = amounts_.begin();
  for (const CellRecord& record : results_.records) {
    const Slot slot = zone_.slot_of(record.cell);
    cells.write(slot, record, results_.pieces(record));
    cells.sum_up(slot.block);
    for (CarriedField& field : context_.carried) field.amount[record.cell] = *amount++;
  }
}

// None if the group had no volume, or will have none.
void Merging::weigh_members(const Cell& host, const Regrouping& volumes) {
  members_.clear();
  double whole = 0;
  context_.walls->for_each_member(host, [&](const Cell& cell, Index index) {
    const double volume = context_.grid.volume(cell);
    whole += volumes.after[index] * volume;
    if (volumes.before[index] > 0) members_.push_back({index, volumes.before[index] * volume});
  });
  if (whole == 0) members_.clear();
  group_volume_ = whole;
  for (Member& member : members_) member.weight /= whole;
}

// A vented cell keeps its state as its volume changes. A gap that opens anywhere else is nearly a
// vacuum. Books what either takes, and returns the factor on the cell's amounts.
double Merging::refill(const ZoneCell& cell, const Regrouping& volumes, const ZoneState& cells) {
  const double change = volumes.after[cell.index] - volumes.before[cell.index];
  if (change == 0) return 1;
  const bool is_vented = context_.walls->kinds()[cell.index] == Walls::kVented;
  const double factor = is_vented ? 1 : kGapSeed;
  Amounts& account = is_vented ? context_.books.ledger.sides : context_.books.ledger.floors;
  const double volume = factor * change * context_.grid.volume(cell.place);
  const CellRecord record = cells.read(cell.slot, pieces_);
  account.add(0, volume, conserved_of(0, record.momentum, record.energy));
  for (const Piece& piece : pieces_) account.mass[piece.material] += volume * piece.mass;
  for (const CarriedField& field : context_.carried) {
    if (field.is_energy) account.energy += volume * field.amount[cell.index];
  }
  return factor;
}

// A speck goes whole to the host. Shared out at every step, it would thin until it underflowed.
double Merging::speck_factor(const ZoneCell& cell, const Regrouping& volumes) const {
  const Cell host = context_.walls->host_of(cell.place);
  const double own = volumes.after[context_.grid.index(host)] * context_.grid.volume(host);
  if (own == 0 || group_volume_ == 0) return 1;
  return host == cell.place ? group_volume_ / own : 0;
}

void Merging::gather(const ZoneState& cells, CellRecord& record, double speck_factor) {
  merged_.clear();
  double weights = 0;
  for (const auto [cell, weight] : members_) {
    const CellRecord member = cells.read(zone_.slot_of(cell), pieces_);
    record.momentum += weight * member.momentum;
    record.energy += weight * member.energy;
    record.pressure += weight * member.pressure;
    weights += weight;
    for (const Piece& piece : pieces_) conservative::merge(merged_, piece, weight);
  }
  if (merged_.size() > 1) {
    for (Piece& piece : merged_) {
      if (piece.volume >= kLeastFraction) continue;
      piece = {piece.material, speck_factor * piece.volume, speck_factor * piece.mass,
               speck_factor * piece.energy};
    }
    std::erase_if(merged_, [](const Piece& piece) { return piece.volume == 0; });
  }
  record.pressure /= weights;
  sum_up(record, merged_);
  results_.assign(record, record, merged_);
}

}  // namespace starstate::conservative
