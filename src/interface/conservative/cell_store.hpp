// Records of cells and their pieces, and their exchange between ranks.
#pragma once

#include <algorithm>
#include <cstring>
#include <span>
#include <vector>

#include "grid/record_halo.hpp"
#include "interface/mixed_cells.hpp"

namespace starstate::conservative {

/// The place in a list of what is not on it.
inline constexpr int kNone = -1;

struct CellStore {
  std::vector<CellRecord> records;
  std::vector<Piece> pool;

  std::span<Piece> pieces(const CellRecord& record) {
    return {pool.data() + record.first, static_cast<std::size_t>(record.count)};
  }
  std::span<const Piece> pieces(const CellRecord& record) const {
    return {pool.data() + record.first, static_cast<std::size_t>(record.count)};
  }

  /// Forgets all pieces, and makes room for this many records.
  void reset(std::size_t size) {
    records.resize(size);
    pool.clear();
  }

  /// Makes `to` a copy of a record from elsewhere.
  void assign(CellRecord& to, const CellRecord& from, std::span<const Piece> parts) {
    to = from;
    to.first = static_cast<int>(pool.size());
    to.count = static_cast<int>(parts.size());
    for (const Piece& piece : parts) pool.push_back(piece);
  }

  void post(RecordHalo& halo, const Cell& cell, const CellRecord& record) const {
    halo.post(cell, std::as_bytes(std::span(&record, 1)), std::as_bytes(pieces(record)));
  }

  /// The inverse of post().
  void receive(CellRecord& to, Index cell, std::span<const std::byte> bytes) {
    std::memcpy(static_cast<void*>(&to), bytes.data(), sizeof to);
    to.cell = cell;
    to.first = static_cast<int>(pool.size());
    pool.resize(pool.size() + to.count);
    std::memcpy(static_cast<void*>(&pool[to.first]), &bytes[sizeof to], bytes.size() - sizeof to);
  }
};

inline const Piece* find_piece(std::span<const Piece> pieces, int material) {
  for (const Piece& piece : pieces) {
    if (piece.material == material) return &piece;
  }
  return nullptr;
}

/// Adds a piece, scaled, to a list that is in order of material.
inline void merge(std::vector<Piece>& pieces, const Piece& more, double scale = 1) {
  auto place = pieces.begin();
  while (place != pieces.end() && place->material < more.material) ++place;
  if (place == pieces.end() || place->material != more.material)
    place = pieces.insert(place, {more.material});
  place->volume += scale * more.volume;
  place->mass += scale * more.mass;
  place->energy += scale * more.energy;
}

/// Sets the record's mass and volume to those of its pieces.
inline void sum_up(CellRecord& record, std::span<const Piece> pieces) {
  record.mass = record.volume = 0;
  for (const Piece& piece : pieces) {
    record.mass += piece.mass;
    record.volume += piece.volume;
  }
}

/// The internal energy that the pieces' own do not explain.
inline double unexplained_energy(const CellRecord& record, std::span<const Piece> pieces) {
  double explained = 0;
  for (const Piece& piece : pieces) explained += piece.energy;
  return record.energy - record.kinetic_energy() - explained;
}

}  // namespace starstate::conservative
