// When a run must move on to its next mesh.
#pragma once

#include <optional>
#include <string>

#include "run/meshes/leg.hpp"

namespace starstate {

class MeshWatch {
 public:
  /// Of a leg that still has its initial state, and outlives it.
  explicit MeshWatch(const Leg& leg);

  /// A step must land on this time. It is infinite unless the deck gives one.
  double last_time() const;

  /// Collective. It depends on the state and the step alone, so a restart moves when the unbroken
  /// run would.
  std::optional<std::string> reason_to_move() const;

 private:
  bool has_wave_at(const FlowState& state, Index cell) const;
  template <class Test>
  bool holds_beyond(const Box& box, Test test) const;

  const Leg& leg_;
  const EarlierMesh* options_ = nullptr;  ///< None on the last mesh.
  Box fine_;
  Box safe_;  ///< Far enough from the edges that lie within the domain.
  RealField initial_density_;
  double shear_modulus_ = kInfinity;           ///< The least, if any material has strength.
  std::array<RealField, 3> initial_velocity_;  ///< Empty if none has.
};

}  // namespace starstate
