// The translation of one rigid body. A free one of mass m obeys
//
//     m dU/dt = F + m g.
//
// Its wall keeps one velocity W through a step, which must be chosen before the load is known. The
// fluid resists a change of W with K = sum of rho c A, so the last step's load predicts the next:
//
//     W - U = theta dt (F - K (W - W_last) + m g) / m.
//
// theta is 1/2 for a heavy body, which is of second order. It goes to 1 for a body that is lighter
// than the fluid which a sound wave crosses in a step, which is stable however light that body is.
// U then takes the true impulse, so the momentum of the fluid and the bodies is conserved.
#pragma once

#include <vector>

#include "bodies/cutter.hpp"
#include "bodies/options.hpp"
#include "grid/views.hpp"

namespace starstate {

/// Over a step.
struct BodyLoad {
  Vec3 force;
  Vec3 resistance;  ///< K.
};

struct Inertia {
  double mass = 0;
  Vec3 gravity;
  std::array<bool, 3> is_free{};  ///< By axis.
};

class Motion {
 public:
  /// The options must outlive it.
  Motion(const BodyOptions& options, const Inertia& inertia);

  /// Chooses the wall's velocity, and moves the body.
  Passage begin_step(double time, double dt);
  /// `time` is that of the step's end. A step of zero only notes the load.
  void finish_step(const BodyLoad& load, double time, double dt);

  Passage at_rest() const { return {position_, position_}; }
  bool is_free(int axis) const { return inertia_.is_free[axis]; }
  const Vec3& wall_velocity() const { return wall_velocity_; }
  /// No less than it will have in the next step, or nearly so for a free body.
  double speed_ahead(int axis) const;
  /// The least m / K along the axes on which it is free. Infinite if there are none.
  double stopping_time() const;

  void add_history(int axes, std::vector<NamedNumber>& numbers) const;
  void add_persistent(PersistentState& state);

 private:
  const BodyOptions* options_;
  Inertia inertia_;
  Vec3 position_;  ///< From where it started.
  Vec3 velocity_;  ///< U.
  Vec3 wall_velocity_;
  Vec3 shown_velocity_;
  BodyLoad load_;
};

}  // namespace starstate
