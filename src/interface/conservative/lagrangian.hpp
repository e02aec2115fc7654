// The Runge-Kutta stages of the zone's cells, whose moving faces pass no mass:
//
//     dV/dt = sum of A u*,    dP/dt = -sum of A p* n + m g,    dE/dt = -sum of A p* u* + P . g.
//
// This is the FIVER flux in the frame of the contact, where it is the same for both sides. Each
// stage adds to the changes since the start of the step, and closes the cell from the pieces that
// it had then.
#pragma once

#include <vector>

#include "interface/conservative/face_sides.hpp"
#include "interface/conservative/wall_forces.hpp"

namespace starstate::conservative {

class Lagrangian {
 public:
  /// The arguments must outlive it.
  Lagrangian(const InterfaceContext& context, const Constituents& constituents,
             const Surroundings& surroundings, Zone& zone);

  /// Gives each of the zone's cells a record. The state's ghosts must be valid.
  void begin_step(const Mixtures& mixtures);

  /// Gives each moving face its pressure and velocity.
  void solve_faces(const FlowState& input, const Mixtures& mixtures);

  /// Collective. Completes a stage that has been swept.
  void advance(const Stage& stage);

  /// Of the zone's cells after the latest stage, ghosts included.
  CellStore& records() { return has_advanced_ ? now_ : start_; }

  double largest_courant_rate() const;
  const riemann::Statistics& riemann_statistics() const { return exact_.solver().statistics(); }
  double riemann_seconds() const { return riemann_seconds_; }

 private:
  struct Pending {
    MovingFace* face = nullptr;
    std::array<FaceSide, 2> sides;
  };
  /// The parts of a cell's volume that its faces take and give.
  struct Sweeps {
    double inward = 0;
    double outward = 0;
  };

  const CellStore& current() const { return has_advanced_ ? now_ : start_; }
  void solve_exactly();
  template <class Travel>
  Sweeps sweeps_of(const ZoneCell& cell, Travel travel) const;
  void move_faces(const Stage& stage);
  Conserved rate_of(int number, const Stage& stage) const;
  void book_sides(const Stage& stage);
  void close_cell(int number, const Stage& stage);

  InterfaceContext context_;
  const Constituents& constituents_;
  const Surroundings& surroundings_;
  Zone& zone_;
  Equilibrium equilibrium_;
  ExactContacts exact_;
  WallForces walls_;
  double progress_ = 0;  ///< The part of the step that the latest stage stands for.
  CellStore start_;
  CellStore now_;
  const SolidSurfaces* surfaces_ = nullptr;
  bool has_advanced_ = false;
  std::vector<Conserved> changes_;  ///< Of each cell since the start of the step.
  std::vector<double> allowed_;     ///< Of each cell: the part of its inward sweeps that may be.
  std::vector<Pending> pending_;
  double riemann_seconds_ = 0;
};

}  // namespace starstate::conservative
