// What the time loop asks of an interface method. level_set/ and conservative/ each give one.
//
// step/step.hpp gives the order of the calls.
#pragma once

#include <vector>

#include "flow/boundaries.hpp"
#include "flow/carried.hpp"
#include "flow/stage.hpp"
#include "flow/totals.hpp"
#include "grid/views.hpp"
#include "grid/work_tally.hpp"
#include "interface/cell_change.hpp"
#include "interface/mixed_cells.hpp"
#include "interface/regions.hpp"
#include "interface/surface_jumps.hpp"
#include "interface/walls.hpp"
#include "starstate/riemann.hpp"

namespace starstate {

/// The references outlive the method.
struct InterfaceContext {
  const Grid& grid;
  const Materials& materials;
  const MaterialLaws& laws;
  const BoundaryOptions& boundaries;
  Discretisation scheme;
  Vec3 gravity;
  const riemann::Options& riemann;
  FlowState& state;  ///< Between steps.
  CarriedFields& carried;
  Books books;
  Walls* walls = nullptr;               ///< If there are bodies.
  const SurfaceJumps* jumps = nullptr;  ///< If there is surface tension.
};

/// Where the materials are. Valid in the ghosts: beyond a side of the domain the fields repeat the
/// interior, except at an inflow. The references last as long as the method.
struct Occupancy {
  const ByteField& material;  ///< The one that fills most of each cell.
  const ByteField& content;   ///< The same, or kMixed where a cell holds several.
  /// Of a level set, and otherwise empty: from each cell's centre to the nearest interface, in
  /// cells. Between neighbours i and j of different materials it lies d_i / (d_i + d_j) of the way.
  const RealField& distance;
  MixedCells* mixed = nullptr;  ///< If the method has them.
  Walls* walls = nullptr;       ///< If there are bodies.

  /// Of one material, per volume of the cell.
  double mass_of(int of, Index cell, const FlowState& state) const {
    if (content[cell] == kMixed) return mixed->piece_at(of, cell).mass;
    return content[cell] == of ? state.density[cell] : 0;
  }
};

struct InterfaceEffort {
  riemann::Statistics riemann;
  std::vector<MaterialTotals> removed;  ///< By material: what was too thin to keep.
};

/// A long step, once all faces have pushed and all but the moving ones have been remapped.
struct LongStepResult {
  double dt = 0;
  std::array<const RealField*, 3> travel;  ///< Of the lower faces, with valid ghosts.
  const RealField& pressure;  ///< Of the cells, as a mean over the step. For the walls.
  const RealField& mass;      ///< Of the owned cells, without what walls do.
  std::array<const RealField*, 3> momentum;
  const RealField& energy;
};

class InterfaceMethod {
 public:
  InterfaceMethod() = default;
  InterfaceMethod(const InterfaceMethod&) = delete;
  InterfaceMethod& operator=(const InterfaceMethod&) = delete;
  virtual ~InterfaceMethod() = default;

  /// Collective. Fills the owned cells of the state. Returns the regions that took nothing.
  virtual std::vector<int> paint(const InitialState& initial) = 0;
  /// See ContentOnSide. After paint().
  virtual std::optional<TypicalState> content_on_side(const DomainSide& side,
                                                      const Cell& cell) const = 0;
  /// Collective. Readies a step from the owned cells: after paint(), or once they are restored.
  virtual void resume() = 0;

  /// Collective. Merges the groups of walls that have just been laid, in a state with valid ghosts.
  virtual void regroup() {}

  /// Of this rank, between steps, for what lies outside map().runs. The state's ghosts are valid.
  virtual double find_courant_rate() = 0;

  /// Solves the Riemann problems of the stage's input, which has valid ghosts and lies `elapsed`
  /// into the step. Returns the step's length over the longest that this rank's faces can bear.
  virtual double solve_faces(const Stage& stage, double elapsed) = 0;
  virtual MaterialMap map() = 0;
  /// Collective. Completes the stage's result in the cells that the sweep has left.
  virtual void finish_stage(const Stage& stage) = 0;
  /// Whether a step may be refused before its last finish_stage(), and be begun again.
  virtual bool can_abandon_step() const { return false; }
  virtual void abandon_step() {}
  /// The face_bit() of each face that moves with the flow. Null if the method takes no long steps.
  virtual const ByteField* moving_faces() const { return nullptr; }
  /// These two stand for the stages of a long step, once that has been judged. The state is still
  /// that of its start.
  virtual MassFluxes* begin_long_step() { return nullptr; }
  virtual void finish_long_step(const LongStepResult& /*result*/) {}
  /// Collective. Moves the interfaces over the mesh, and the carried fields with their materials.
  virtual void move(double dt, const Boundaries& boundaries) = 0;
  /// Collective. Takes in what the sources did; they have set the state of each converted cell.
  virtual void admit(const std::vector<CellChange>& converted) = 0;
  /// Collective. Prepares the next step.
  virtual void rebuild_lists() = 0;

  virtual Occupancy occupancy() = 0;
  /// This rank's share. Needs the state's ghosts.
  virtual std::vector<MaterialTotals> totals() const = 0;
  /// From an owned cell's centre to the surface of a material, negative inside. It levels off after
  /// a few cells.
  virtual double signed_distance(int material, Index cell) const = 0;
  virtual void add_persistent(PersistentState& state) = 0;
  virtual void add_work(WorkTally& tally) const = 0;
  virtual InterfaceEffort effort() const = 0;
  virtual double riemann_seconds() const = 0;
};

}  // namespace starstate
