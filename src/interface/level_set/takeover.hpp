// Cells that change material: those that the interface has passed, and those of a gap that has
// closed to less than their width.
#pragma once

#include <optional>
#include <vector>

#include "flow/reductions.hpp"
#include "interface/cell_change.hpp"
#include "interface/level_set/fiver.hpp"

namespace starstate {

class Takeover {
 public:
  Takeover(const MaterialLaws& laws, LevelSet& level_set)
      : laws_(laws), level_set_(level_set), removed_(laws.size()) {}

  /// Notes the trapped gas. Call it before the level set moves, while its ghosts are valid.
  void find_trapped(const Band& band, const std::vector<CrossingState>& crossings);

  /// Gives each such cell the star state of the material that comes in. Leaves the ghosts stale.
  void apply(const Band& band, const std::vector<CrossingState>& crossings, double dt,
             FlowState& state, RepairLog& repairs);

  /// Books the swept cells around which none of their material is left. Needs the materials'
  /// ghosts.
  void book_lost_fragments(RepairLog& repairs);

  /// The owned cells that the last call of apply() changed.
  const std::vector<CellChange>& changes() const { return changes_; }

  /// By material, what this rank has removed as trapped gas and as lost fragments.
  const std::vector<MaterialTotals>& removed() const { return removed_; }

 private:
  struct Trapped {
    Index cell;
    int face;          ///< 2 axis + side, on which lies the wall that fills the gap.
    double thickness;  ///< In cells.
    double distance;   ///< To the other wall, at the end of the step.
  };

  /// What a cell held before it changed.
  struct Content {
    Cell cell;
    int material;
    Primitive state;
  };

  std::optional<Trapped> trapped_along(const SurfaceCell& at, int axis,
                                       const std::vector<CrossingState>& crossings) const;
  void book(const Content& content, double fraction);

  const MaterialLaws& laws_;
  LevelSet& level_set_;
  std::vector<Trapped> trapped_;
  std::vector<Content> swept_;
  std::vector<CellChange> changes_;
  std::vector<MaterialTotals> removed_;
};

}  // namespace starstate
