#include "interface/conservative/mixtures.hpp"

#include <algorithm>
#include <cmath>

#include "flow/floors.hpp"
#include "flow/point_flux.hpp"
#include "interface/conservative/thresholds.hpp"

namespace starstate::conservative {
namespace {

// The columns of the checkpoint's table, which has a row for each piece.
enum Column {
  kCell,
  kMaterial,
  kVolume,
  kMass,
  kOwnEnergy,
  kMomentum,
  kTotalEnergy = kMomentum + 3,
  kColumns
};

void add_to_totals(CellRecord& record, const Gain& more) {
  record.mass += more.mass;
  record.momentum += more.mass * more.velocity;
  record.energy += more.energy();
}

}  // namespace

Mixtures::Mixtures(const InterfaceContext& context, const Constituents& constituents)
    : context_(context),
      constituents_(constituents),
      equilibrium_(constituents),
      sides_(context.grid, context.boundaries),
      material_(context.grid.make_field<std::uint8_t>()),
      content_(context.grid.make_field<std::uint8_t>()),
      slot_(context.grid.make_field(kNone)),
      halo_(context.grid, kGhosts) {}

Piece Mixtures::piece_at(int of, Index cell) const {
  const Piece* piece = find_piece(store_.pieces(record_at(cell)), of);
  return piece != nullptr ? *piece : Piece{of};
}

double Mixtures::fraction(int of, Index cell) const {
  if (content_[cell] == kMixed) return piece_at(of, cell).volume;
  return content_[cell] == of ? 1 : 0;
}

void Mixtures::open_void(Index cell, int void_material, double gap) {
  Piece& opening = openings_[cell];
  opening = {void_material, opening.volume + gap};
}

void Mixtures::gain(Index cell, const Gain& more) {
  if (content_[cell] == more.material) {
    CellRecord record = record_of_pure(cell).first;
    add_to_totals(record, more);
    return put_pure(record, more.material);
  }
  if (content_[cell] == kMixed) {
    CellRecord& record = store_.records[slot_[cell]];
    for (Piece& piece : store_.pieces(record)) {
      if (piece.material != more.material) continue;
      piece.mass += more.mass;
      piece.energy += more.mass * more.enthalpy;
      return add_to_totals(record, more);
    }
  }
  arrivals_[cell].push_back(more);
}

void Mixtures::close() {
  close_records();
  exchange();
}

void Mixtures::clear() {
  store_.reset(0);
  owned_count_ = 0;
}

void Mixtures::set_mixed(const CellRecord& record, std::span<const Piece> parts) {
  slot_[record.cell] = static_cast<int>(owned_count_++);
  store_.assign(store_.records.emplace_back(), record, parts);
  content_[record.cell] = kMixed;
  material_[record.cell] = std::ranges::max_element(parts, {}, &Piece::volume)->material;
  context_.state.set(record.cell, record.mean_state());
}

void Mixtures::close_and_set(CellRecord record, std::span<Piece> parts) {
  record.count = static_cast<int>(parts.size());
  sum_up(record, parts);
  if (record.count > 1) equilibrium_.close(record, parts, 1);
  if (record.count == 1) {
    put_pure(record, parts.front().material);
  } else {
    set_mixed(record, parts.first(record.count));
  }
  const Primitive now = context_.state.at(record.cell);
  if (!(record.mass >= 0) || !std::isfinite(now.pressure + dot(now.velocity, now.velocity)))
    context_.books.repairs.fail(record.cell, now, "its pieces have no valid state");
}

void Mixtures::put_pure(const CellRecord& record, int of) {
  set_pure(record.cell, of);
  FlowState& state = context_.state;
  if (constituents_[of].is_void()) return state.set(record.cell, {});
  const MaterialLaw& law = constituents_[of].law();
  const Conserved conserved = conserved_of(record.mass, record.momentum, record.energy);
  if (record.mass >= law.bounds.min_density && record.mass < law.bounds.max_density)
    return state.set(record.cell, to_primitive(law, conserved));
  const BookedCell booked{record.cell, of,
                          context_.grid.volume(context_.grid.cell_at(record.cell))};
  state.set(record.cell, bounded(law, conserved, record.pressure, booked, context_.books));
}

void Mixtures::close_records() {
  const std::size_t count = owned_count_;
  std::swap(store_, earlier_);
  clear();
  for (CellRecord record : std::span(earlier_.records).first(count)) {
    merged_.clear();
    for (const Piece& piece : earlier_.pieces(record)) merge(merged_, piece);
    admit_arrivals(record);
    close_and_set(record, merged_);
  }
  while (!openings_.empty() || !arrivals_.empty()) {
    auto [record, piece] =
        record_of_pure(openings_.empty() ? arrivals_.begin()->first : openings_.begin()->first);
    merged_.assign(1, piece);
    admit_arrivals(record);
    close_and_set(record, merged_);
  }
}

// To the pieces in merged_, which make room. Closing the cell then finds their true volumes.
void Mixtures::admit_arrivals(CellRecord& record) {
  if (const auto opening = openings_.extract(record.cell)) {
    const Piece& empty = opening.mapped();
    for (Piece& piece : merged_) piece.volume *= 1 - empty.volume;
    merge(merged_, {empty.material, std::max(empty.volume, kLeastFraction)});
  }
  const auto arrival = arrivals_.extract(record.cell);
  if (!arrival) return;
  for (const Gain& more : arrival.mapped()) {
    const double volume = more.mass / more.density;
    merge(merged_,
          {more.material, volume, more.mass, more.mass * more.enthalpy - more.pressure * volume});
    for (Piece& piece : merged_) piece.volume /= 1 + volume;
    add_to_totals(record, more);
    record.pressure = std::max(record.pressure, more.pressure);
  }
}

std::pair<CellRecord, Piece> Mixtures::record_of_pure(Index cell) const {
  const Primitive state = context_.state.at(cell);
  const Constituent& own = constituents_[content_[cell]];
  const auto [energy, modulus] = own.at_pressure(state.density, state.pressure);
  const Vec3 momentum = state.density * state.velocity;
  return {{cell, 0, 1, momentum, energy + 0.5 * dot(momentum, state.velocity), state.pressure,
           state.density, 1, own.acoustics(state.density, modulus)},
          {content_[cell], 1, state.density, energy}};
}

void Mixtures::purify_buried_cells() {
  const std::size_t count = owned_count_;
  std::swap(store_, earlier_);
  clear();
  for (const CellRecord& record : std::span(earlier_.records).first(count)) {
    const std::span<const Piece> parts = earlier_.pieces(record);
    if (context_.walls->kinds()[record.cell] != Walls::kBuried) {
      set_mixed(record, parts);
      continue;
    }
    const Piece& largest = *find_piece(parts, material_[record.cell]);
    const Vec3 velocity = largest.mass > 0 ? record.velocity() : Vec3{};
    set_pure(record.cell, largest.material);
    context_.state.set(record.cell, {largest.density(), velocity, record.pressure});
  }
}

void Mixtures::exchange() {
  const Grid& grid = context_.grid;
  grid.exchange({}, {&material_, &content_});
  fill_beyond_sides(material_);
  fill_beyond_sides(content_);
  store_.records.resize(owned_count_);
  for (const CellRecord& record : store_.records) {
    const Cell place = grid.cell_at(record.cell);
    if (halo_.is_shared(place)) store_.post(halo_, place, record);
  }
  halo_.exchange([&](const Cell& ghost, std::span<const std::byte> bytes) {
    slot_[grid.index(ghost)] = static_cast<int>(store_.records.size());
    store_.receive(store_.records.emplace_back(), grid.index(ghost), bytes);
  });
}

void Mixtures::fill_beyond_sides(ByteField& field) const {
  sides_.in_filling_order(
      [&](int n, Layers layers) { sides_.all()[n].repeat_material(context_.grid, field, layers); });
}

void Mixtures::add_persistent(PersistentState& state) {
  state.bytes.push_back({"material", &material_});
  state.tables.push_back({"pieces", kColumns, [this] { return table_rows(); },
                          [this](std::span<const double> rows) { restore_rows(rows); }});
}

std::vector<double> Mixtures::table_rows() const {
  std::vector<double> rows;
  for (const CellRecord& record : std::span(store_.records).first(owned_count_)) {
    const auto cell =
        static_cast<double>(context_.grid.global_number(context_.grid.cell_at(record.cell)));
    for (const Piece& piece : store_.pieces(record)) {
      rows.insert(rows.end(), {cell, static_cast<double>(piece.material), piece.volume, piece.mass,
                               piece.energy, record.momentum[0], record.momentum[1],
                               record.momentum[2], record.energy});
    }
  }
  return rows;
}

// The fields have been restored before. The cells are not closed again, which would change bits.
void Mixtures::restore_rows(std::span<const double> rows) {
  const Grid& grid = context_.grid;
  clear();
  grid.for_each(grid.owned(),
                [&](const Cell&, Index index) { content_[index] = material_[index]; });
  while (!rows.empty()) {
    const std::span<const double> head = rows;
    merged_.clear();
    for (; !rows.empty() && rows[kCell] == head[kCell]; rows = rows.subspan(kColumns))
      merged_.push_back(
          {static_cast<int>(rows[kMaterial]), rows[kVolume], rows[kMass], rows[kOwnEnergy]});
    const Index cell = grid.index(grid.numbered(static_cast<std::int64_t>(head[kCell])));
    CellRecord record{.cell = cell,
                      .momentum = {head[kMomentum], head[kMomentum + 1], head[kMomentum + 2]},
                      .energy = head[kTotalEnergy],
                      .pressure = context_.state.pressure[cell]};
    sum_up(record, merged_);
    record.volume = 1;
    equilibrium_.describe(record, merged_);
    set_mixed(record, merged_);
  }
}

}  // namespace starstate::conservative
