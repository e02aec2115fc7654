// The rigid bodies of a run: their walls, the loads on them, and their motion. docs/bodies.md has
// the method.
#pragma once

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
  /// If none does, the walls and their groups never change.
  bool any_moves() const { return any_moves_; }

  /// Lays the walls of a step.
  void begin_step(double time, double dt);
  /// Takes the loads that the patches have gathered, and lays the walls at rest. `time` is that of
  /// the step's end. With a `dt` of zero it notes the present forces.
  void finish_step(double time, double dt);
  /// After the persistent state has been overwritten.
  void resume();
  /// On a new mesh, once their places have been restored.
  void begin_again();

  /// The inverse of the longest step that the bodies allow.
  double step_rate() const;

  /// Of the free bodies that now reach through a side, where nothing pushes them. Not collective.
  std::vector<std::string> warnings() const;

  void add_history(std::vector<NamedNumber>& numbers) const;
  void add_persistent(PersistentState& state);

 private:
  Inertia inertia_of(const BodyOptions& body) const;
  const Cuts& cuts_at_rest();
  void note_velocities();

  BodyContext context_;
  bool any_moves_;
  Cutter cutter_;
  std::vector<Passage> passages_;
  Walls walls_;
  std::vector<Motion> motions_;
  Vec3 finest_;  ///< The least width of a cell along each axis.
};

}  // namespace starstate
