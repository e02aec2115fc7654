// Splits a cell into the parcels that its faces have swept, and the part that it keeps. Mass,
// energy and momentum are divided by formulas whose shares add up to one, so that what is left of
// a piece is as exact as the whole was, however little it is.
#pragma once

#include <array>
#include <vector>

#include "interface/conservative/slabs.hpp"

namespace starstate::conservative {

/// Per volume of the mesh's cell that it comes from.
struct Parcel {
  int first = 0;  ///< Of its pieces.
  int count = 0;
  Vec3 momentum = {};
  double energy = 0;  ///< Internal and kinetic.
};

class Parcels {
 public:
  /// The arguments must outlive it.
  Parcels(const InterfaceContext& context, const Constituents& constituents);

  void clear() { pool_.clear(); }
  std::span<const Piece> pieces(const Parcel& parcel) const {
    return {pool_.data() + parcel.first, static_cast<std::size_t>(parcel.count)};
  }

  /// All of a cell that gives nothing away.
  Parcel whole(const CellStore& store, int cell);

  /// The lower slab, the upper slab and the rest of a cell. `swept` has the slabs' volumes.
  std::array<Parcel, 3> split(const Donors& donors, int cell, int axis,
                              const std::array<double, 2>& swept);

  /// What enters through a side of the domain, per volume of the cell that it enters.
  Parcel entering(const Donors& donors, const MovingFace& face, int axis, double swept);

 private:
  /// A neighbour as far as slopes need it. Its piece is that of the donor's heaviest material.
  struct Neighbour {
    double density = 0;
    Vec3 velocity = {};
    double piece_density = 0;  ///< Zero if it has no such piece.
    double piece_energy = 0;   ///< Per volume.
    bool is_beyond = false;    ///< A side of the domain.
  };
  struct Face {
    int cell = 0;
    int axis = 0;
    int side = 0;
  };
  using Neighbours = std::array<Neighbour, 2>;

  Neighbour neighbour(const Donors& donors, const Face& face, int material) const;
  double slope(double below, double above) const;
  Vec3 velocity_slope(const CellRecord& record, const Neighbours& near) const;
  void split_pure(const Piece& piece, const Neighbours& near, const std::array<double, 2>& swept,
                  std::array<Parcel, 3>& parcels);
  void split_mixed(std::span<const Piece> all, std::span<const Thirds> thirds,
                   std::array<Parcel, 3>& parcels);
  double spread_as_fan(const Piece& piece, const Neighbours& near,
                       const std::array<Parcel, 3>& parcels);
  void share_motion(const CellRecord& record, std::span<const Piece> all, const Vec3& rise,
                    std::array<Parcel, 3>& parcels) const;
  Parcel moving_at(const Vec3& velocity, int first) const;

  const FlowState& state_;
  const Constituents& constituents_;
  double steepness_;  ///< Of the slopes: 0 for none, 1 for minmod, 2 for the monotonised central.
  Slabs slabs_;
  std::vector<Piece> pool_;
};

}  // namespace starstate::conservative
