#include "run/meshes/course.hpp"

#include "run/meshes/handover.hpp"

namespace starstate {

Course::Course(const Problem& deck, std::size_t first, const Communicator& ranks,
               const Watch& watch)
    : ranks_(ranks), watch_(watch), plan_(plan_meshes(deck, first, ranks)) {
  begin_leg(nullptr);
}

std::optional<Move> Course::due_move() {
  if (const auto reason = mesh_watch_->reason_to_move()) return Move{*reason};
  if (auto workload = share_watch_->review(watch_.seconds())) return Move{"", std::move(workload)};
  return std::nullopt;
}

Ledger Course::make(const Move& move) {
  if (move.workload) {
    const Resharing state(*leg_);
    end_leg();
    begin_leg(&*move.workload);
    state.give_to(*leg_);
    return Ledger();
  }
  const Handover flow(*leg_);
  end_leg();
  const Ledger foreseen = plan_.front().beyond.booked;
  plan_.pop_front();
  begin_leg(nullptr);
  Ledger booked = flow.give_to(*leg_);
  booked.add(-1, foreseen);
  return booked;
}

void Course::begin_leg(const Workload* workload) {
  const double begun = watch_.seconds();
  leg_ = std::make_unique<Leg>(plan_.front(), ranks_, workload);
  mesh_watch_ = std::make_unique<MeshWatch>(*leg_);
  share_watch_ = std::make_unique<ShareWatch>(*leg_, begun, watch_.seconds());
}

void Course::end_leg() {
  share_watch_.reset();
  mesh_watch_.reset();
  leg_.reset();
}

}  // namespace starstate
