// The rigid bodies of a run: their walls, the loads on them, and their motion. docs/bodies.md has
// the method.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bodies/cutter.hpp"
#include "bodies/motion.hpp"

namespace starstate {

/// The references outlive the bodies.
struct BodyContext {
  const Grid& grid;
  const BodyList& options;
  const BoundaryOptions& boundaries;
  Vec3 gravity;
};

/// All but the accessors are collective.
class Bodies {
 public:
  /// Throws InputError if a free body has no volume within the mesh.
  explicit Bodies(const BodyContext& context);

  Walls& walls() { return walls_; }
  bool is_buried(Index cell) const { return walls_.kinds()[cell] == Walls::kBuried; }
  /// If none does, the walls and their groups never change.
  bool any_moves() const { return any_moves_; }

  /// Lays the walls of a step.
  void begin_step(double time, double dt);
  /// Takes the loads that the patches have gathered, and lays the walls at rest. `time` is that of
  /// the step's end. With a `dt` of zero it notes the present forces.
  void finish_step(double time, double dt);
  /// After the persistent state has been overwritten.
  void resume();
  /// Collective. Undoes begin_step().
  void abandon_step();
  /// On a new mesh, once their places have been restored.
  void begin_again();

  /// The inverse of the longest step that the bodies allow.
  double step_rate() const;
  /// The longest that their motion can be foreseen for, given the longest explicit step.
  double longest_step(double explicit_dt) const;
  /// No more than `dt`: a long step from this time in which no driven body has a pulse or a jump.
  double resolving_step(double time, double dt) const;

  /// Of the free bodies that now reach through a side, where nothing pushes them. Not collective.
  std::vector<std::string> warnings() const;

  /// The point, or the nearest one just outside the bodies where they now are. Not collective.
  Vec3 kept_outside(Vec3 point) const;
  /// The number of a moving body that now covers the point. Not collective.
  std::optional<int> moving_over(const Vec3& point) const;

  void add_history(std::vector<NamedNumber>& numbers) const;
  void add_persistent(PersistentState& state);

 private:
  Inertia inertia_of(const BodyOptions& body) const;
  const Cuts& cuts_at_rest();
  void note_velocities();
  double distance_to(std::size_t body, const Vec3& point) const;
  double finest_width() const;

  BodyContext context_;
  bool any_moves_;
  Cutter cutter_;
  std::vector<Solid> solids_;
  std::vector<Passage> passages_;
  Walls walls_;
  std::vector<Motion> motions_;
  std::vector<Motion> motions_before_;  ///< The step.
  Vec3 finest_;                         ///< The least width of a cell along each axis.
};

}  // namespace starstate
