// A term on the right-hand side of the Euler equations, applied after each step of the flow.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "flow/step_cause.hpp"
#include "interface/method.hpp"

namespace starstate {

/// What a source sees of the simulation. The references outlive it.
struct Fluid : Occupancy {
  const Grid& grid;
  const Materials& materials;
  /// A source changes the owned cells only, and a mixed cell through its record.
  FlowState& state;
  CarriedFields& carried;
  Ledger& ledger;  ///< For all that a source adds, or passes through a side.

  /// A material's field of this quantity. Null if none is registered.
  CarriedField* carried_field(const std::string& quantity, int owner) const {
    const auto found =
        std::ranges::find(carried, quantity + '_' + materials[owner].name, &CarriedField::name);
    return found != carried.end() && found->owner == owner ? &*found : nullptr;
  }

  /// That of a cell's fluid.
  double volume(const Cell& cell) const {
    return grid.volume(cell) * (walls != nullptr ? walls->held()[grid.index(cell)] : 1);
  }
  bool holds_fluid(Index cell) const {
    return walls == nullptr || (walls->held()[cell] > 0 && walls->kinds()[cell] != Walls::kBuried);
  }
  /// Over this rank's cells.
  double total(const CarriedField& field) const {
    return total_of(grid, field, walls != nullptr ? &walls->held() : nullptr);
  }

  std::span<CellRecord> mixed_cells() const {
    return mixed != nullptr ? mixed->owned() : std::span<CellRecord>{};
  }
};

/// What a source may need besides, when it is made. It outlives the source.
struct SourceSetting {
  const BoundaryOptions& boundaries;
  const InitialState& initial;
  const MaterialLaws& laws;
  SurfaceJumps* jumps = nullptr;  ///< If there is surface tension.
};

struct SourceStep {
  double time = 0;  ///< At the start of the step.
  double dt = 0;
  /// Out: the owned pure cells that should change material. The source has set their new state.
  std::vector<CellChange>& converted;
};

/// All but the accessors of references are collective.
class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  virtual void apply(const SourceStep& step) = 0;
  /// False if apply() does nothing, which spares the step a closing of the mixed cells.
  virtual bool changes_cells() const { return true; }

  /// Before each try of a step, in a state with valid ghosts: for a force that the faces feel.
  virtual void lead(double /*dt*/) {}

  /// The inverse of the longest stable step in this rank's cells. Not collective.
  virtual double step_rate() const { return 0; }
  /// What the log names, if that sets the step.
  virtual StepCause step_cause() const { return StepCause::kSource; }

  /// For how long from this time it does nothing that makes sound, and so allows a long step. The
  /// same on every rank.
  virtual double quiet_span(double /*time*/) const { return kInfinity; }

  /// Whether apply() brings cells towards an equilibrium, and never past it. It then goes ahead of
  /// a long step, whose substeps take up the change of pressure bit by bit.
  virtual bool is_instant() const { return false; }

  /// Brings derived data up to date with the state: at the start, and after a restart.
  virtual void refresh(double /*time*/) {}

  virtual void add_fields(std::vector<FieldView>& /*fields*/) const {}
  virtual void add_history(std::vector<NamedNumber>& /*numbers*/) const {}
  virtual void add_persistent(PersistentState& /*state*/) {}
};

}  // namespace starstate
