#include "run/meshes/handover.hpp"

#include <functional>

#include "transfer/transfer.hpp"

namespace starstate {

Handover::Handover(const Leg& leg, const PersistentState& stored)
    : fields_({leg.grid, leg.problem().materials, leg.simulation.state(),
               leg.simulation.occupancy(), leg.simulation.registry(), stored}),
      center_(leg.embedding().center()) {
  for (const auto& entry : stored.numbers) numbers_[entry.name] = *entry.data;
}

Ledger Handover::give_to(Leg& next) const {
  const transfer::Target target = next.target();
  transfer::Transfer transfer(fields_.donor_for(target, center_ - next.embedding().center()),
                              target);
  const PersistentState stored = next.persistent_state();
  for (const auto& entry : stored.numbers) {
    if (numbers_.contains(entry.name)) *entry.data = numbers_.at(entry.name);
  }
  transfer.write_to(stored);
  next.simulation.inherit(std::bind_front(&transfer::Transfer::receive, &transfer));
  next.resume();
  Ledger booked(target.materials.size());
  booked.add(next.embedding().share(), summed(next.grid.ranks(), transfer.ledger()));
  return booked;
}

}  // namespace starstate
