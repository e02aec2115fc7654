// What one donor cell holds, and how that lies within it: with limited slopes if it is of one
// material, and on either side of a plane if it is of two. Coordinates within the cell run from
// -1/2 to 1/2 in proportion to volume, so that its parts add up to the whole.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "transfer/hydrostatics.hpp"

namespace starstate::transfer {

/// What a donor cell gives of one material to a box of the target.
struct Part {
  Filling filling;         ///< Per volume of that box.
  std::size_t source = 0;  ///< The donor cell whose state it has.
  /// At rest, its pressure at the potential s exceeds its own by head + weight s.
  double head = 0;
  double weight = 0;
  double open = 1;  ///< What the target's bodies leave of the place where it lies.
  double held = 1;  ///< The factor with which it counted in the donor's totals.
};

/// A box within the cell, and the fluid in it as a part of the cell's volume.
struct Room {
  Extent box;
  double fluid = 0;
};

class CellContent {
 public:
  /// The references outlive the content.
  struct Context {
    const Donor& donor;
    const MaterialLaws& laws;
    const Hydrostatics& hydrostatics;
    bool cuts_cells;  ///< Whether a level set divides the cells that it passes through.
  };

  /// Throws InputError if the cell holds a material that the deck lacks.
  CellContent(const Context& context, const Cell& cell);

  bool has_plane() const { return norm(normal_) > 0; }
  /// Where the plane must lie to divide the fluid of a cut cell as its fractions say.
  double offset_among(std::span<const Room> rooms) const;
  void place_plane(double offset) { offset_ = offset; }

  /// Appends what lies in a box of the cell, which fills the fraction `share` of the target's box.
  void add_parts(const Extent& box, double share, std::vector<Part>& parts) const;

 private:
  Cell neighbour(int axis, int step) const;
  std::size_t place(const Cell& cell) const { return donor_.window.place_of(cell); }
  int deck_material(int material) const;
  bool is_pure(std::size_t at, int material) const;
  Part whole(const Cell& cell) const;
  Filling levelled(const Cell& near) const;
  void read_pieces();
  void cut_by_level_set();
  void find_slopes();
  /// Of a box: the part that the first piece fills, or with `side` -1 the second.
  double part_behind(const Extent& box, double offset, int side) const;

  const Donor& donor_;
  const MaterialLaws& laws_;
  const Hydrostatics& hydrostatics_;
  Cell cell_;
  std::size_t place_;
  std::vector<Part> pieces_;
  Vec3 normal_;  ///< Out of the first of two pieces, or zero.
  double offset_ = 0;
  std::array<Filling, 3> slopes_{};
};

}  // namespace starstate::transfer
