#include "interface/conservative/zone_state.hpp"

#include <cstring>

#include "flow/packed_laws.hpp"

namespace starstate::conservative {

ZoneState::ZoneState(const InterfaceContext& context, const Constituents& constituents, Zone& zone)
    : context_(context),
      constituents_(constituents),
      zone_(zone),
      materials_(static_cast<int>(constituents.size())),
      dimension_(context.grid.dimension()) {}

void ZoneState::clear() {
  totals_.resize(zone_.size());
  layers_.resize(1);
  numbers_.assign(zone_.size() * materials_, 0);
}

void ZoneState::load(const Block& block, const Mixtures& mixtures) {
  using starstate::load;
  const FlowState& state = context_.state;
  zone_.prefetch_after(block, state);
  const std::uint8_t* content = &mixtures.content()[block.first];
  const Pack density = load(&state.density[block.first]);
  const Pack pressure = load(&state.pressure[block.first]);
  Pack energy = 0;
  const LaneSet pure = block.lanes_in(zone_.reach()) & ~lanes_with(content, kMixed);
  for_each_value(content, pure, [&](int material, LaneSet lanes) {
    Layer& own = layers_[provide_layer(block.number, material)];
    own.volume = select(lanes, 1.0, 0.0);
    if (constituents_[material].is_void()) return;
    const Pack heat = internal_energy(constituents_[material].law(), density, pressure, lanes);
    own.mass = select(lanes, density, 0.0);
    own.energy = select(lanes, heat, 0.0);
    energy = select(lanes, heat, energy);
  });
  TotalBlock& total = totals_[block.number];
  Pack twice_kinetic = 0;
  for (int a = 0; a < dimension_; ++a) {
    const Pack velocity = load(&state.velocity[a][block.first]);
    total.momentum[a] = density * velocity;
    twice_kinetic += density * velocity * velocity;
  }
  total.energy = energy + 0.5 * twice_kinetic;
  total.mass = density;
  total.pressure = pressure;
  for_each_lane(block.mixed, [&](int lane) {
    const CellRecord& record = mixtures.record_at(block.first + lane);
    write({block.number, lane}, record, mixtures.store().pieces(record));
  });
}

void ZoneState::sum_up(int block) {
  TotalBlock& total = totals_[block];
  Pack mass = 0;
  Pack volume = 0;
  for_each_layer(block, [&](int /*material*/, int number) {
    mass += *layers_[number].mass;
    volume += *layers_[number].volume;
  });
  total.mass = mass;
  total.volume = volume;
  total.mixed = 0;
  LaneSet filled = 0;
  Elementary<Pack>::Bits materials{};
  for_each_layer(block, [&](int material, int number) {
    Layer& own = layers_[number];
    own.fraction = ratio(*own.volume, volume);
    const LaneSet present = lanes_of(*own.volume > 0);
    total.mixed |= filled & present;
    filled |= present;
    materials |= std::bit_cast<decltype(materials)>(
        select(present, std::bit_cast<double>(material_bit(material)), 0.0));
  });
  std::memcpy(total.materials.data(), &materials, sizeof materials);
}

CellRecord ZoneState::read(const Slot& slot, std::vector<Piece>& pieces) const {
  const auto [block, lane] = slot;
  pieces.clear();
  for_each_layer(block, [&, lane = lane](int material, int number) {
    const Layer& own = layers_[number];
    if (own.volume[lane] > 0)
      pieces.push_back({material, own.volume[lane], own.mass[lane], own.energy[lane]});
  });
  const TotalBlock& total = totals_[block];
  CellRecord record{.count = static_cast<int>(pieces.size()),
                    .energy = total.energy[lane],
                    .pressure = total.pressure[lane],
                    .mass = total.mass[lane],
                    .volume = total.volume[lane]};
  for (int a = 0; a < dimension_; ++a) record.momentum[a] = total.momentum[a][lane];
  return record;
}

void ZoneState::write(const Slot& slot, const CellRecord& record, std::span<const Piece> pieces) {
  const auto put = [&](int number, const Piece& piece) {
    layers_[number].volume[slot.lane] = piece.volume;
    layers_[number].mass[slot.lane] = piece.mass;
    layers_[number].energy[slot.lane] = piece.energy;
  };
  for_each_layer(slot.block, [&](int /*material*/, int number) { put(number, {}); });
  for (const Piece& piece : pieces) put(provide_layer(slot.block, piece.material), piece);
  TotalBlock& total = totals_[slot.block];
  for (int a = 0; a < dimension_; ++a) total.momentum[a][slot.lane] = record.momentum[a];
  total.energy[slot.lane] = record.energy;
  total.mass[slot.lane] = record.mass;
  total.pressure[slot.lane] = record.pressure;
}

void ZoneState::exchange() {
  const auto post = [&](RecordHalo& halo, const ZoneCell& cell) {
    const CellRecord record = read(cell.slot, pieces_);
    halo.post(cell.place, std::as_bytes(std::span(&record, 1)), std::as_bytes(std::span(pieces_)));
  };
  zone_.exchange(&Block::cells, post, [&](const ZoneCell& ghost, std::span<const std::byte> bytes) {
    CellRecord record;
    std::memcpy(static_cast<void*>(&record), bytes.data(), sizeof record);
    pieces_.resize(record.count);
    std::ranges::copy(bytes.subspan(sizeof record),
                      std::as_writable_bytes(std::span(pieces_)).begin());
    write(ghost.slot, record, pieces_);
    sum_up(ghost.slot.block);
  });
}

void ZoneState::store(Mixtures& mixtures) {
  mixtures.clear();
  for (const Block& block : zone_.blocks()) {
    zone_.prefetch_after(block, context_.state);
    prefetch_block(zone_.ahead_of(block).number);
    LaneSet left = block.owned;
    for_each_layer(block.number, [&](int material, int /*number*/) {
      left &= ~store_pure_cells(block, material, mixtures);
    });
    for_each_lane(left, [&](int lane) {
      CellRecord record = read({block.number, lane}, pieces_);
      record.cell = block.first + lane;
      if (!pieces_.empty()) return mixtures.close_and_set(record, pieces_);
      context_.books.repairs.fail(record.cell, context_.state.at(record.cell),
                                  "its pieces have no valid state");
      mixtures.set_pure(record.cell, mixtures.material()[record.cell]);
    });
  }
  mixtures.exchange();
}

// Returns those that it has stored: all of the material's that are within its bounds.
LaneSet ZoneState::store_pure_cells(const Block& block, int material, Mixtures& mixtures) const {
  using starstate::store;
  const TotalBlock& total = totals_[block.number];
  LaneSet lanes = block.owned & ~total.mixed & lanes_of(*layer(block.number, material).volume > 0);
  if (lanes == 0) return 0;
  const Pack density = *total.mass;
  std::array<Pack, 3> velocity{};
  Pack pressure = 0;
  if (!constituents_[material].is_void()) {
    const MaterialLaw& law = constituents_[material].law();
    const Pack specific_volume = 1 / density;
    Pack twice_kinetic = 0;
    for (int a = 0; a < dimension_; ++a) {
      velocity[a] = *total.momentum[a] * specific_volume;
      twice_kinetic += *total.momentum[a] * velocity[a];
    }
    pressure = pressure_of_energy(law, density, *total.energy - 0.5 * twice_kinetic, lanes);
    lanes &= lanes_of(density >= law.bounds.min_density && density < law.bounds.max_density &&
                      abs(pressure) < kInfinity);
  }
  FlowState& state = context_.state;
  store(&state.density[block.first], density, mask_of(lanes));
  store(&state.pressure[block.first], pressure, mask_of(lanes));
  for (int a = 0; a < dimension_; ++a)
    store(&state.velocity[a][block.first], velocity[a], mask_of(lanes));
  for_each_lane(lanes & ~lanes_with(&mixtures.content()[block.first], material),
                [&](int lane) { mixtures.set_pure(block.first + lane, material); });
  return lanes;
}

}  // namespace starstate::conservative
