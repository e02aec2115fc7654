// The cells that a stage can change. One whose whole stencil has one state has equal fluxes on its
// opposite faces, so the sweep skips it. The update leaves such a cell as it is, to the bit, and so
// the result does not depend on which are skipped, nor on the ranks.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "flow/options.hpp"
#include "flow/stage.hpp"

namespace starstate {

class Activity {
 public:
  /// Cells are skipped in blocks of this many along x.
  static constexpr int kBlock = kRowAlignment;

  /// Under gravity nothing is uniform, and nothing is skipped.
  Activity(const Grid& grid, const BoundaryOptions& boundaries, bool has_gravity);

  /// Something other than the flow has changed the state, and it may be anywhere.
  void forget() { std::ranges::fill(changed_, 1); }

  /// Reads the ghosts of the stage's input. What one stage has changed stays active for the step.
  void survey(const Stage& stage, const MaterialMap& map);

  /// A flag for each block of a row, which may lie just beyond the owned ones.
  const std::uint8_t* in_row(const Cell& start) const { return &active_[offset_of(start)]; }

  /// Likewise, the blocks that may have changed since the last step began. Any other is uniform.
  const std::uint8_t* changed_in_row(const Cell& start) const {
    return &changed_[offset_of(start)];
  }
  bool has_changed(const Cell& start) const {
    const std::uint8_t* flags = changed_in_row(start);
    return std::find(flags, flags + strides_[1], 1) != flags + strides_[1];
  }
  /// A box around those blocks, and one for each layer of ghosts that something else fills.
  void find_changes(std::vector<Box>& boxes) const;
  /// The blocks that may differ from what the scratch states of the last step were given.
  const std::uint8_t* stale_in_row(const Cell& start) const { return &stale_[offset_of(start)]; }

  /// Calls visit(part, is_active) for the parts of a run, in order. A block is active if it is so
  /// in either row.
  template <class Visit>
  static void split(const Run& run, const std::uint8_t* row, const std::uint8_t* other,
                    Visit&& visit) {
    for (Run part = run; part.begin < run.end; part.begin = part.end) {
      int block = part.begin / kBlock;
      const int is_active = row[block] | other[block];
      while (block * kBlock < run.end && (row[block] | other[block]) == is_active) ++block;
      part.end = std::min(block * kBlock, run.end);
      visit(part, is_active != 0);
    }
  }

 private:
  static constexpr int kReach = 2;  ///< Of the reconstruction and of the shock sensor, in cells.
  /// A block that varies seldom comes to rest, so it is read again only after this many stages.
  static constexpr int kStagesBetweenReadings = 32;

  Index offset_of(const Cell& start) const {
    return (start[1] + margin_[1]) * strides_[1] + (start[2] + margin_[2]) * strides_[2];
  }
  template <int D>
  void find_variation(const Stage& stage, bool motion_counts);
  void note_changes();
  void spread(std::vector<std::uint8_t>& flags, int axis, int reach);
  void mark(Index cell);

  const Grid& grid_;
  bool has_gravity_;
  /// The cells that read no ghost of another rank or of an open side, which may change at any time.
  Box sheltered_;
  std::int64_t stages_ = 0;
  Cell margin_{};
  std::array<Index, 3> strides_{};
  std::vector<std::uint8_t> varies_;
  std::vector<std::uint8_t> changed_;
  std::vector<std::uint8_t> stale_;
  std::vector<std::uint8_t> near_;
  std::vector<std::uint8_t> scratch_;
  std::vector<std::uint8_t> active_;
};

}  // namespace starstate
