// Splits a block's cells into the parcels that their faces have swept, and the parts that they
// keep. Mass, energy and momentum are divided by formulas whose shares add up to one, so that what
// is left of a piece is as exact as the whole was, however little it is.
#pragma once

#include <array>
#include <vector>

#include "interface/conservative/slabs.hpp"
#include "interface/conservative/venting.hpp"

namespace starstate::conservative {

/// The cells of a block that give slabs along an axis.
struct Giving {
  const Block& block;
  int axis;
  std::array<Pack, 2> swept;     ///< The volumes of the lower and the upper slab, or zero.
  std::array<Vents, 2> vents;    ///< Through the lower and the upper faces.
  LaneSet lanes = 0;             ///< Those that give anything.
  LaneSet sliding = 0;           ///< Those whose solids move past each other.
  std::array<Pack, 2> travel{};  ///< Of the faces of those, upward.

  LaneSet lanes_to(int side) const {
    return lanes_of(swept[side] > 0) | vents[side].lanes | (sliding & block.moving[axis][side]);
  }
};

/// Each array holds the lower slab, the upper slab and the rest, per volume of the mesh's cell that
/// they come from.
class Parcels {
 public:
  struct OfMaterial {
    int material = 0;
    int layer = 0;  ///< Its number in the zone's state.
    std::array<PieceBlock, 3> parts{};
    std::array<Lanes, 2> masses_beside{};  ///< Only of a material that carries a field.
  };

  /// The arguments must outlive it.
  Parcels(const InterfaceContext& context, const Constituents& constituents);

  /// Leaves a cell that gives nothing as it is, to the bit.
  void split(const Donors& donors, const Giving& giving);

  std::span<const OfMaterial> materials() const { return std::span(materials_).first(count_); }
  const std::array<MotionBlock, 3>& motion() const { return motion_; }
  /// Sets the parcels' shares of each carried field, which goes with its owner's mass.
  void share_out(const Donors& donors, const Giving& giving, std::span<CarriedField* const> fields,
                 std::span<std::array<Pack, 3>> shares) const;

 private:
  /// The cells on one side, as far as slopes need them.
  template <int D>
  struct Neighbours;
  /// Their pieces of one material, per volume of the piece. Zero where they have none.
  struct NeighbourPieces {
    Pack density = 0;
    Pack energy = 0;
  };
  /// The changes across a piece.
  struct Rises {
    Pack density = 0;
    Pack energy = 0;
    Pack velocity = 0;
  };

  template <int D>
  void split_in(const Donors& donors, const Giving& giving);
  template <int D>
  Neighbours<D> neighbours(const Donors& donors, const Giving& giving, int side) const;
  template <int D>
  NeighbourPieces pieces_of(const Donors& donors, const Neighbours<D>& near, int material) const;
  template <int D>
  Pack skin_weight(const Donors& donors, const std::array<Neighbours<D>, 2>& near, int material,
                   int side) const;
  template <int D>
  Rises rises_of(const Donors& donors, const std::array<Neighbours<D>, 2>& near, int material,
                 LaneSet lanes) const;
  void divide_volumes(const Donors& donors, const Giving& giving);
  void slide(const Donors& donors, const Giving& giving, int lane);
  void add_slips(const Donors& donors, const Giving& giving);
  void add_vented_gas(const Donors& donors, const Giving& giving);
  template <int D>
  void share_motion(const Donors& donors, const Giving& giving, const std::array<Pack, D>& rise);
  Pack slope(Pack below, Pack above) const;

  const FlowState& state_;
  const Constituents& constituents_;
  double steepness_;  ///< Of the slopes: 0 for none, 1 for minmod, 2 for the monotonised central.
  MaterialSet carries_;  ///< The owners of carried fields.
  MaterialSet evaporates_;
  Slabs slabs_;
  std::vector<OfMaterial> materials_;  ///< The first `count_` are the block's.
  std::size_t count_ = 0;
  std::array<Lanes, 3> work_{};  ///< That pushes vented gas out of its cell.
  std::array<MotionBlock, 3> motion_{};
};

}  // namespace starstate::conservative
