// Where in the mesh the work of a step lies, and how evenly the ranks share it. Its unit is one
// cell that the vector kernel computes.
#pragma once

#include "grid/grid.hpp"

namespace starstate {

/// A cell that is skipped still has its ghosts filled, and is looked at and written out.
inline constexpr double kStillCellWork = 0.125;
/// Each source passes over every cell.
inline constexpr double kSourceWork = 0.125;
/// A pure cell whose faces move with an interface, a mixed one, and a face that a level set
/// crosses.
inline constexpr double kZoneCellWork = 4;
inline constexpr double kMixedCellWork = 24;
inline constexpr double kCrossedFaceWork = 32;

class WorkTally {
 public:
  /// Starts with this much in every cell.
  WorkTally(const Grid& grid, double each);

  /// In each of `count` owned cells along x.
  void add(const Cell& first, double work, int count = 1) {
    for (int i = 0; i < count; ++i) slabs_[0][grid_.axis(0).first + first[0] + i] += work;
    for (int a = 1; a < 3; ++a) slabs_[a][grid_.axis(a).first + first[a]] += work * count;
  }

  struct Verdict {
    Workload workload;  ///< Of each slab of the whole mesh.
    double saving = 0;  ///< The work by which new shares would relieve the busiest rank.
  };
  /// Collective.
  Verdict weigh() const;

 private:
  const Grid& grid_;
  Workload slabs_;
};

}  // namespace starstate
