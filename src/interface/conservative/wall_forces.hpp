// What the walls of rigid bodies do to the cells that they cut, in one stage. With N for a wall's
// area into the body, W for its velocity and V for the volume that it leaves,
//
//     dP/dt = -N p* + H,        dE/dt = -p* dV/dt + H . W.
//
// p* is that of the fluid's collision with its mirror image in the wall. In a long step the
// substeps have seen to that, and the impedance of the collision is only rho times the speed of the
// slip. H is the part of the wall's push that comes from the fluid's weight within the cell: just
// what holds it at rest. The body takes the opposite, and so feels Archimedes' force.
#pragma once

#include <vector>

#include "interface/conservative/face_sides.hpp"
#include "interface/method.hpp"

namespace starstate::conservative {

class WallForces {
 public:
  /// The zone must outlive it. Does nothing unless the context has walls.
  WallForces(const InterfaceContext& context, const Zone& zone) : context_(context), zone_(zone) {}

  /// Gives each patch its pressure and force. `fluids` are by the zone's walled cells.
  void solve(std::span<const WalledSide> fluids, const FlowState& input, bool is_long);

  /// A step that is refused leaves the patches with the impulses that it found.
  void begin_step();
  void abandon_step();

  /// Books the stage's impulses and work, and finds the rates.
  void apply(const Stage& stage);

  /// Of each of the zone's walled cells, per volume of its fluid. As at its faces, the cell's own
  /// pressure is taken off the momentum's.
  std::span<const Conserved> rates() const { return rates_; }

  /// The volume that the walls give the cells in the whole step, over what they began with.
  Pack growth(const Block& block) const;

 private:
  struct Load {
    int cell = 0;  ///< Among the walled ones.
    double own_pressure = 0;
    double pressure = 0;
    Vec3 support;  ///< H, per volume of the mesh's cell. Only a cell's first patch has it.
  };

  Vec3 velocity_at_wall(const ZoneCell& cell, const FlowState& input) const;
  Vec3 support(const ZoneCell& cell, double density) const;

  InterfaceContext context_;
  const Zone& zone_;
  std::vector<Load> loads_;  ///< By patch.
  std::vector<Conserved> rates_;
  std::vector<Vec3> first_impulses_;  ///< By patch.
};

}  // namespace starstate::conservative
