// The parts of the donor's cells that lie in a box of the target. Over all boxes they add up to
// each cell's mass, momentum and energy.
#pragma once

#include <map>
#include <vector>

#include "transfer/cell_content.hpp"

namespace starstate::transfer {

/// Whether the two meshes are the same, so that each cell is taken as it is.
bool is_copy(const Donor& donor, const Grid& grid);

class Overlaps {
 public:
  /// The arguments must outlive it.
  Overlaps(const Donor& donor, const Grid& grid, const Hydrostatics& hydrostatics);

  /// Of an owned cell. Momenta are along the donor's axes. Valid until the next call.
  std::span<const Part> of(const Cell& cell, const Recipient& recipient);

 private:
  /// A part of one of the donor's cells, along one axis.
  struct Slice {
    double lower = -0.5;  ///< Within its cell.
    double upper = 0.5;
    double share = 1;  ///< The part of the target's cell that lies in it.
  };
  struct SlicedCell {
    int number = 0;
    std::vector<Slice> slices;
  };
  using Slices = std::array<const SlicedCell*, 3>;
  /// Of a donor cell that both a wall and an interface cut.
  struct Fit {
    double offset = 0;  ///< Of its plane.
    double fluid = 0;   ///< What the target's walls leave of it.
  };

  void take(const Slices& sliced, const Cell& target, const Recipient& recipient);
  double open_part(const Cell& cell, const Cell& target, const Walls* walls) const;
  const Fit& fit_of(const Cell& cell, const CellContent& content, const Walls& walls);
  std::vector<Room> rooms_in(const Cell& cell, const Walls& walls) const;
  std::vector<SlicedCell> slice(const Extent& box, int axis) const;
  std::vector<double> cuts_in(int axis, int cell, const Extent& image) const;
  double place_within(int axis, int cell, double coordinate) const;

  const Donor& donor_;
  const Grid& grid_;
  const Hydrostatics& hydrostatics_;
  double finest_ = kInfinity;
  bool is_copy_;
  std::map<Cell, Fit> fits_;
  std::vector<Part> parts_;
};

}  // namespace starstate::transfer
