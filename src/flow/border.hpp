// The cells that an interface method updates, but that have ordinary faces too. The sweep leaves
// them alone, and reports what those faces do to them.
#pragma once

#include <span>
#include <vector>

#include "flow/lanes.hpp"
#include "flow/update_kernel.hpp"

namespace starstate {

struct BorderBlock {
  Index first = 0;  ///< The cell of lane 0.
  LaneSet cells = 0;
  /// By axis and side, the faces that move with the interface, and so are not ordinary.
  std::array<std::array<LaneSet, 2>, 3> moving{};
  Lanes mass{};      ///< In the stage's input, per volume of the mesh's cell.
  Lanes pressure{};  ///< Its own, which is taken off that of each face as the geometric source.
  std::array<Lanes, kVariables> rate{};  ///< Out: the change per time and volume.
};

/// False if the rate would take nearly all of the mass. For a number or a SIMD vector.
template <class Real>
auto keeps_mass(Real mass, Real rate, double dt) {
  return mass + dt * rate > kNearlyEmptied * mass;
}

class Border {
 public:
  /// `marks` is not zero in the border's cells. Both must outlive it.
  Border(const Grid& grid, const ByteField& marks)
      : grid_(grid), marks_(marks), rows_(row_starts(grid.owned()).size()) {}

  void clear() {
    blocks_.clear();
    std::ranges::fill(rows_, Row{});
  }
  /// In storage order. `place` is any cell of the block's row. Returns the block's number.
  int add(const Cell& place, const BorderBlock& block) {
    Row& row = rows_[row_of(place)];
    if (row.count++ == 0) row.first = blocks_.size();
    blocks_.push_back(block);
    return static_cast<int>(blocks_.size()) - 1;
  }

  const ByteField& marks() const { return marks_; }
  std::span<BorderBlock> blocks() { return blocks_; }
  std::span<BorderBlock> in_row(const Cell& place) {
    const Row& row = rows_[row_of(place)];
    return blocks().subspan(row.first, row.count);
  }

  /// Sets the rates of its cells in a run whose fluxes are known, and lists those that would be
  /// drained as failed. Zeroes the mass fluxes of their moving faces, if those are summed.
  void find_rates(const UpdateContext& context, const CellRow& row, const Run& run);

 private:
  struct Row {
    std::size_t first = 0;
    std::size_t count = 0;
  };

  std::size_t row_of(const Cell& place) const {
    return place[1] + std::size_t{1} * place[2] * grid_.axis(1).cells;
  }

  const Grid& grid_;
  const ByteField& marks_;
  std::vector<BorderBlock> blocks_;
  std::vector<Row> rows_;
};

}  // namespace starstate
