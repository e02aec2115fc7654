// From one mesh of a run to the next: the fields by src/transfer, and the numbers as they are.
#pragma once

#include <map>
#include <string>

#include "run/meshes/leg.hpp"
#include "transfer/held_state.hpp"

namespace starstate {

/// Collective. It holds a copy, so the earlier leg may go before the next is made.
class Handover {
 public:
  explicit Handover(Leg& leg) : Handover(leg, leg.persistent_state()) {}

  /// What lies beyond the earlier mesh stays as it was painted. Returns Transfer::ledger(), of the
  /// deck's whole domain.
  Ledger give_to(Leg& next) const;

 private:
  Handover(const Leg& leg, const PersistentState& stored);

  transfer::HeldState fields_;
  std::map<std::string, double> numbers_;
  Vec3 center_;
};

}  // namespace starstate
