// The stages of the zone's cells, whose moving faces pass no mass:
//
//     dV/dt = sum of A u*,    dP/dt = -sum of A p* n + m g,    dE/dt = -sum of A p* u* + P . g.
//
// This is the FIVER flux in the frame of the contact, where it is the same for both sides. Each
// stage adds to the changes since the start of the step, and closes a mixed cell from the pieces
// that it had then.
#pragma once

#include <vector>

#include "interface/conservative/moving_faces.hpp"
#include "interface/conservative/wall_forces.hpp"
#include "interface/conservative/zone_state.hpp"

namespace starstate::conservative {

/// The parts of the conservative method that the stages work with. They outlive them.
struct LagrangianParts {
  const Constituents& constituents;
  const Mixtures& mixtures;
  const Surroundings& surroundings;
  Zone& zone;
  ZoneState& cells;
};

class Lagrangian {
 public:
  Lagrangian(const InterfaceContext& context, const LagrangianParts& parts);

  /// Solves and moves the faces. Returns the stage's length over the longest that they can bear.
  double move_faces(const Stage& stage);

  /// Collective. Completes a stage that has been swept. The last leaves its cells in the zone's
  /// state, and any other in the stage's result.
  void advance(const Stage& stage);

  /// In place of both, for a long step.
  void take_over(const LongStepResult& result);

  void abandon_step() { walls_.abandon_step(); }

  const MovingFaces& faces() const { return faces_; }

 private:
  using Rates = std::array<Pack, kVariables>;

  void begin_step();
  Pack free_room(const Block& block) const;
  Pack filled_part(const Block& block) const;
  double find_crushed_cells();
  void hold_faces(const Stage& stage);
  void push_on_walls(const LongStepResult& result, const Stage& stage);
  static Rates rates_at_walls(const Block& block, std::span<const Conserved>& at_walls);
  void strain_solids(double dt);
  Pack volumes(const Block& block) const;
  void complete_cells(const Block& block, const Rates& changes, const Stage& stage);
  Rates rates_of(const Block& block, std::span<const Conserved>& at_walls) const;
  void add_gravity(const Block& block, const Stage& stage, Rates& rates) const;
  void add_surface_tension(const Block& block, const Stage& stage, Rates& rates) const;
  void book(Amounts& account, const Block& block, double time, const Rates& rates) const;
  Rates changes_of(const Block& block, const Stage& stage, const Rates& rates);
  void apply_changes(const Block& block, const Rates& changes, Pack volume);
  void close_mixed_cell(const ZoneCell& cell, double volume, const Stage& stage);
  void write_pure_cells(const Block& block, const Stage& stage);
  void book_sides(const Stage& stage) const;
  void exchange_acoustics();

  InterfaceContext context_;
  int dimension_;
  const Constituents& constituents_;
  const Mixtures& mixtures_;
  Zone& zone_;
  ZoneState& cells_;
  Equilibrium equilibrium_;
  MovingFaces faces_;
  WallForces walls_;
  double progress_ = 0;               ///< The part of the step that the latest stage stands for.
  std::vector<Acoustics> acoustics_;  ///< Of the mixed cells, in the next stage's input.
  /// Of each block since the start of the step, if that has more stages than one.
  std::vector<std::array<Lanes, kVariables>> changes_;
  /// The cells that their faces would crush, and the part of the inward travel that they allow.
  std::vector<std::pair<ZoneCell, double>> crushed_;
  std::vector<Piece> pieces_;
};

}  // namespace starstate::conservative
