// Fills the ghosts of the flow: from the neighbouring ranks, and from the boundary conditions.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "flow/farfield.hpp"
#include "flow/sides.hpp"
#include "grid/views.hpp"
#include "materials/piece.hpp"

namespace starstate {

/// What the initial state holds on a side, beside a cell whose own content is something else. Its
/// material may be kMixed.
using ContentOnSide = std::function<std::optional<TypicalState>(const DomainSide&, const Cell&)>;

/// What the boundary conditions know of the problem. The references outlive them.
struct BoundaryContext {
  const Grid& grid;
  const MaterialLaws& laws;
  const ByteField& content;  ///< The material of each cell, or kMixed.
  Vec3 gravity;
  std::optional<Vec3> wave_source;
};

class Boundaries {
 public:
  /// The far field holds what `initial` has on its sides. Collective: fills its ghosts.
  Boundaries(const BoundaryContext& context, const BoundaryOptions& options, FlowState& initial,
             const ContentOnSide& on_side);

  /// Collective. Brings the prescribed states that vary to this time. Returns whether there are
  /// any. Throws InputError if one is impossible.
  bool prescribe(double time);

  /// No more than `dt`: a step from this time in which no inflow has a pulse or a jump.
  double resolving_step(double time, double dt) const;

  /// Collective. If `changes` has any boxes, nothing outside them has changed since the last call.
  void fill_ghosts(FlowState& state, std::span<const Box> changes = {}) const;

  /// Lets the far field remember the waves that passed in a step. Call it with valid ghosts.
  void record(const FlowState& state, double dt);
  /// The same for a long step, from the mean of the pressure that the cells have exerted.
  void record(const RealField& pressure, double dt);

  /// Beside a cell on a side that is no mirror. The side's number is that of DomainSides.
  Opening opening(int number, const Cell& cell, const Primitive& inside,
                  const Acoustics& own) const;

  /// The largest Courant rate of a prescribed state, in the cells that it feeds.
  double inflow_courant_rate() const { return inflow_courant_rate_; }

  void add_persistent(PersistentState& state);
  /// Collective. After the persistent state has been overwritten.
  void resume();

 private:
  /// What lies beyond one cell of an open side.
  struct Outside {
    Ambient ambient;
    std::optional<Primitive> fed = {};  ///< The side's prescribed state, where that enters.
  };

  Ambient ambient_at(const DomainSide& side, const Cell& cell, const TypicalState& held) const;
  bool is_thin(const Ambient& ambient) const;  ///< A gas or a void.
  template <class Exerted>
  void add_impulses(Exerted exerted, double dt);
  void feed(double time);
  void repeat(const DomainSide& side, Layers layers, FlowState& state) const;
  void fill_open(const DomainSide& side, const std::vector<Outside>& outside,
                 FlowState& state) const;
  void add_weight(int number, int layer, FlowState& state) const;

  BoundaryContext context_;
  DomainSides sides_;
  /// By side, for each cell of its edge; empty for a wall or a plane of symmetry.
  std::vector<std::vector<Outside>> outside_;
  /// FarfieldFace::impulse of the cells along the far field; empty without a wave source.
  RealField impulse_;
  double inflow_courant_rate_ = 0;
  std::vector<const VaryingState*> unsteady_;  ///< The inflows of all ranks that vary in time.
};

}  // namespace starstate
