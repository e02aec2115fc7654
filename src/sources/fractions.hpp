// The part of every cell that a set of materials fills, and the surface which that implies. The
// surface within reach of a face across the axis a has the area
//
//     A |f_above - f_below| |n_a|,
//
// whose sum over the axes is that of |grad f| dV. The normal n is Youngs's.
#pragma once

#include <bitset>
#include <functional>

#include "flow/lanes.hpp"
#include "flow/packs.hpp"
#include "flow/sides.hpp"
#include "sources/cell_runs.hpp"

namespace starstate {

using MaterialBits = std::bitset<kMaxMaterials + 1>;

class Fractions {
 public:
  /// Of a cell in which the bodies leave no fluid.
  static constexpr double kUnknown = -1;

  /// The boundaries must outlive it.
  Fractions(const Fluid& fluid, const BoundaryOptions& boundaries);

  /// Collective. In all the ghosts too. Beyond a side they mirror or repeat the cells within.
  void fill(const MaterialBits& materials);
  /// Collective. Makes some of the cells at or within a wall unknown.
  void forget(const std::function<bool(Index)>& is_unknown);
  /// Collective. After a change to the owned cells of field().
  void exchange();

  double operator[](Index cell) const { return field_[cell]; }
  RealField& field() { return field_; }
  const std::vector<DomainSide>& sides() const { return sides_.all(); }

  /// The rise of the fraction per cell, to a factor.
  Vec3 gradient(Index cell) const;
  /// The part along the axis of the unit normal at a cell's lower face. It points into the set.
  double normal_at_face(const Cell& above, int axis) const;

  /// Calls visit(cell, index) for the cells of a box whose fraction differs from the known one of
  /// the cell below them, in storage order.
  template <class Visit>
  void for_each_change(const Box& box, int axis, Visit&& visit) const {
    const double* own = field_.data();
    const double* below = own - fluid_.grid.stride(axis);
    for_each_row(fluid_.grid, box, [&](const Cell& first, const CellRun& row) {
      for (Index at = row.begin; at < row.end; at += kLanes) {
        if (!any_of(load(own + at) != load(below + at))) continue;
        for (Index cell = at; cell < std::min(at + kLanes, row.end); ++cell) {
          if (own[cell] != below[cell] && std::min(own[cell], below[cell]) != kUnknown)
            visit(shifted(first, 0, static_cast<int>(cell - row.begin)), cell);
        }
      }
    });
  }

 private:
  double share_of(const MaterialBits& materials, Index mixed) const;
  void fill_beyond_sides();

  Fluid fluid_;
  DomainSides sides_;
  RealField field_;
};

MaterialBits perfect_gases_in(const Materials& materials);

}  // namespace starstate
