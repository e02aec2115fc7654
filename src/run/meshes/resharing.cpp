#include "run/meshes/resharing.hpp"

#include "run/earlier_deck.hpp"
#include "run/meshes/thresholds.hpp"

namespace starstate {
namespace {

// An R-tree's guesses are a rank's own, and would be lost.
bool keeps_guesses(const riemann::Options& options) {
  return options.method == riemann::Method::kRtree ||
         options.initial_guess == riemann::InitialGuess::kRtree;
}

// A new leg paints the initial state again, for its far field.
bool can_repaint(const Problem& problem, const Communicator& ranks) {
  return problem.initial.snapshot.empty() ||
         file_checksum(problem.initial.snapshot, ranks) == problem.seed_checksum;
}

template <class T>
void restore(const Blocks& blocks, const Grid& grid,
             const PersistentState::Entry<Field<T>>& entry) {
  const std::vector<double> values = blocks.fetch(entry.name, global_block(grid));
  auto next = values.begin();
  grid.for_each(grid.owned(), [&](const Cell& /*cell*/, Index index) {
    (*entry.data)[index] = static_cast<T>(*next++);
  });
}

}  // namespace

// The clock has a say only where painting is slow, so that other runs repeat exactly.
ShareWatch::ShareWatch(const Leg& leg, double begun, double ready)
    : leg_(leg), not_before_(ready - begun > 1 ? begun + (ready - begun) / kMostTimeInMoving : 0) {}

std::optional<Workload> ShareWatch::review(double seconds) {
  const Communicator& ranks = leg_.grid.ranks();
  if (ranks.size() == 1 || keeps_guesses(leg_.problem().riemann) ||
      ++steps_ % kStepsBetweenWeighings != 0)
    return std::nullopt;
  WorkTally::Verdict verdict = leg_.simulation.weigh_work();
  lost_ += kStepsBetweenWeighings * verdict.saving;
  const double cells = static_cast<double>(leg_.grid.global_cells()) / ranks.size();
  if (lost_ < kMovingWork + kMovingWorkPerCell * cells || ranks.any(seconds < not_before_))
    return std::nullopt;
  lost_ = 0;
  if (!can_repaint(leg_.problem(), ranks)) return std::nullopt;
  return std::move(verdict.workload);
}

Resharing::Resharing(Leg& leg) : fields_(leg.grid) {
  const PersistentState state = leg.persistent_state();
  for (const auto& entry : state.reals) fields_.keep(leg.grid, view_of(entry));
  for (const auto& entry : state.bytes) fields_.keep(leg.grid, view_of(entry));
  for (const auto& entry : state.numbers) numbers_[entry.name] = *entry.data;
  for (const CellTable& table : state.tables) tables_[table.name] = table.rows();
}

void Resharing::give_to(Leg& next) const {
  const PersistentState state = next.persistent_state();
  for (const auto& entry : state.numbers) *entry.data = numbers_.at(entry.name);
  for (const auto& entry : state.reals) restore(fields_, next.grid, entry);
  for (const auto& entry : state.bytes) restore(fields_, next.grid, entry);
  for (const CellTable& table : state.tables)
    table.restore(Blocks(next.grid).deliver(tables_.at(table.name), table.columns));
  next.resume();
}

}  // namespace starstate
