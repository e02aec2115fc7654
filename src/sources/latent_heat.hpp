// Boiling by the method of the latent heat reservoir (Zhao, Ma and Wang, J. Comput. Phys. 2023).
// Internal energy above that of the boiling temperature is stored, and returns if the liquid cools.
// A cell or piece that has stored the latent heat becomes vapour of the same density and total
// energy.
//
// A piece that lies against its vapour boils bit by bit, as soon as it has stored most of the
// latent heat: just so much that the rest falls back to that level. Whole cells that flash one
// after the other would hammer the surface, in a way that depends on their size.
#pragma once

#include <vector>

#include "sources/cell_runs.hpp"
#include "sources/options.hpp"
#include "sources/source.hpp"

namespace starstate {

class LatentHeat final : public Source {
 public:
  /// Throws InputError if a liquid has no temperature law, or two changes.
  LatentHeat(const std::vector<PhaseChange>& changes, const Fluid& fluid);

  void apply(const SourceStep& step) override;
  bool is_instant() const override { return true; }
  void refresh(double time) override;
  void add_fields(std::vector<FieldView>& fields) const override;
  void add_history(std::vector<NamedNumber>& numbers) const override;
  void add_persistent(PersistentState& state) override;

 private:
  struct Liquid {
    PhaseChange change;
    TemperatureLaw law;
    CarriedField& reservoir;
  };

  /// Returns the number of cells that hold heat, or did so before.
  template <class Model>
  Index boil(const Model& eos, Liquid& liquid, std::vector<CellChange>& converted);
  template <class Model>
  bool boil_cell(const Model& eos, Liquid& liquid, Index cell);
  /// Returns whether the cell holds heat.
  bool boil_piece(Liquid& liquid, CellRecord& record);
  void book_boiling(const Liquid& liquid, Index cell, double density);

  Fluid fluid_;
  std::vector<Liquid> liquids_;
  double removed_ = 0;
};

}  // namespace starstate
