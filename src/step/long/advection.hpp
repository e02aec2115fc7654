// Hands back what the faces within a material have swept in a long step, along one axis. A face
// that has moved up has made the cell below it larger, and that slab goes to the cell above. Its
// density, internal energy and velocity are those at its middle, by monotonised central slopes.
//
// The slab lacks half the velocity that its cell has gained in the step. A parcel so feels the
// pressure's gradient half where it starts and half where it ends. Otherwise a vortex would speed
// up.
#pragma once

#include "step/long/cells.hpp"

namespace starstate::long_step {

/// How the interface method takes part.
struct LongStepMap {
  const ByteField& moving_faces;  ///< See InterfaceMethod.
  MassFluxes* mass_fluxes;        ///< If set, the advection writes those of the other faces.
};

class Advection {
 public:
  /// The arguments must outlive it.
  Advection(const Medium& medium, const FaceMotion& faces, const LongStepMap& map,
            Workspace& workspace);

  /// Collective. Changes the owned cells, and books what crosses the sides.
  void hand_back(int axis, CellAmounts& cells);

 private:
  enum Amount { kVolume, kMass, kTotalEnergy, kMomentum };
  /// By Amount, per area of a face, and upward.
  template <int D>
  using Slab = std::array<Pack, kMomentum + D>;

  template <int D>
  void find_states(const CellAmounts& cells);
  void fill_ghosts(int axis, RealField& volume);
  void let_in(const DomainSide& side, Index edge);
  Pack travel_at(const Strip& strip, int axis, int side) const;
  template <int D>
  Slab<D> slab_at(const Strip& strip, int axis, int side, const RealField& volume) const;
  template <int D>
  void hand_on(int axis, CellAmounts& cells);
  template <int D>
  void book_sides(int axis, const RealField& volume) const;

  const Medium& medium_;
  const Grid& grid_;
  const FaceMotion& faces_;
  const LongStepMap& map_;
  Loan density_;
  Loan heat_;  ///< The internal energy per volume.
  LoansByAxis velocity_;
};

}  // namespace starstate::long_step
