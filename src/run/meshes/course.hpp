// A run's way through its meshes and shares: the present leg, and the moves to the next.
#pragma once

#include <deque>
#include <memory>
#include <optional>

#include "run/meshes/mesh_watch.hpp"
#include "run/meshes/resharing.hpp"
#include "run/watch.hpp"

namespace starstate {

/// A move that is due: to the next mesh, or to new shares of this one.
struct Move {
  std::string reason;  ///< Empty for new shares.
  std::optional<Workload> workload = {};
};

/// Collective. The deck and the watch must outlive it.
class Course {
 public:
  /// Starts on the mesh of this number.
  Course(const Problem& deck, std::size_t first, const Communicator& ranks, const Watch& watch);

  Leg& leg() const { return *leg_; }
  double last_time() const { return mesh_watch_->last_time(); }

  /// Call it before each step, until it gives nothing.
  std::optional<Move> due_move();
  /// Nothing of the earlier leg may be used afterwards. Returns what the move has brought.
  Ledger make(const Move& move);

 private:
  void begin_leg(const Workload* workload);
  void end_leg();

  Communicator ranks_;
  const Watch& watch_;
  std::deque<PlannedMesh> plan_;
  std::unique_ptr<Leg> leg_;
  std::unique_ptr<MeshWatch> mesh_watch_;
  std::unique_ptr<ShareWatch> share_watch_;
};

}  // namespace starstate
