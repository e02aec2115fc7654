// What every cell holds between steps: one material, with its state in the flow's fields, or
// several, with its pieces in a sparse store and its mean state in those fields.
#pragma once

#include <map>
#include <vector>

#include "interface/conservative/cell_store.hpp"
#include "interface/conservative/equilibrium.hpp"
#include "interface/method.hpp"

namespace starstate::conservative {

class Mixtures final : public MixedCells {
 public:
  /// The constituents must outlive it.
  Mixtures(const InterfaceContext& context, const Constituents& constituents);

  std::span<CellRecord> owned() override { return std::span(store_.records).first(owned_count_); }
  std::span<Piece> pieces(const CellRecord& record) override { return store_.pieces(record); }
  Piece piece_at(int of, Index cell) const override;
  const CellRecord& record_at(Index cell) const override { return store_.records[slot_[cell]]; }
  double fraction(int of, Index cell) const override;
  void open_void(Index cell, int void_material, double gap) override;
  void gain(Index cell, const Gain& more) override;
  void set_solids(SolidMechanics* solids) override { equilibrium_.brace(solids_ = solids); }
  /// Null in a run without strength.
  SolidMechanics* solids() const { return solids_; }
  const SolidLoads* loads() const { return solids_ != nullptr ? &solids_->loads() : nullptr; }
  const Constituents& constituents() const { return constituents_; }
  void close() override;

  const ByteField& material() const { return material_; }
  const ByteField& content() const { return content_; }
  const CellStore& store() const { return store_; }

  /// Forgets all mixed cells. Each must be given its new content before the next exchange.
  void clear();
  /// These three give an owned cell its content: one material whose state is already in the fields,
  /// pieces to be kept as they are, or pieces to be closed first.
  void set_pure(Index cell, int of) { material_[cell] = content_[cell] = of; }
  void set_mixed(const CellRecord& record, std::span<const Piece> parts);
  void close_and_set(CellRecord record, std::span<Piece> parts);

  /// Gives each mixed cell that a body has buried to its largest piece.
  void purify_buried_cells();

  /// Collective. Fills the ghosts of the content and of the store.
  void exchange();

  /// The mixed cells as rows of a table: see docs/checkpoints.md.
  void add_persistent(PersistentState& state);

 private:
  std::pair<CellRecord, Piece> record_of_pure(Index cell) const;
  void close_records();
  void admit_arrivals(CellRecord& record);
  void put_pure(const CellRecord& record, int of);
  void fill_beyond_sides(ByteField& field) const;
  std::vector<double> table_rows() const;
  void restore_rows(std::span<const double> rows);

  InterfaceContext context_;
  const Constituents& constituents_;
  Equilibrium equilibrium_;
  DomainSides sides_;
  ByteField material_;
  ByteField content_;
  Field<int> slot_;  ///< In the store; stale unless the content is kMixed.
  CellStore store_;  ///< The owned cells come first.
  std::size_t owned_count_ = 0;
  CellStore earlier_;
  std::vector<Piece> merged_;
  std::map<Index, Piece> openings_;              ///< The voids, by cell.
  std::map<Index, std::vector<Gain>> arrivals_;  ///< Of materials that are new to a cell.
  RecordHalo halo_;
  SolidMechanics* solids_ = nullptr;
};

}  // namespace starstate::conservative
