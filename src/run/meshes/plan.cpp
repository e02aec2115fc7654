#include "run/meshes/plan.hpp"

#include "output/probes.hpp"
#include "run/meshes/fitness.hpp"
#include "run/meshes/handover.hpp"
#include "run/meshes/posing.hpp"
#include "simulation/field_views.hpp"
#include "transfer/seed.hpp"

namespace starstate {
namespace {

void require_enough_cells(const MeshOptions& mesh, const Communicator& ranks) {
  std::array<int, 3> cells{1, 1, 1};
  for (std::size_t a = 0; a < mesh.axes.size(); ++a)
    cells.at(a) = static_cast<int>(count_cells(mesh.axes[a]));
  arrange_ranks(cells, ranks.size());
}

Problem with_seeded_explosives(Problem problem, const Communicator& ranks) {
  DetonationOptions& options = problem.sources.detonation;
  if (problem.scheme.interface != InterfaceScheme::kConservative) return problem;
  for (int m = 0; m < std::ssize(options.speeds); ++m) {
    const std::string store = "unreleased_energy_" + problem.materials[m].name;
    if (options.speeds[m] > 0 && transfer::seed_has(problem.initial, store, ranks))
      options.seeded.push_back(m);
  }
  return problem;
}

void note_first_rows(const Leg& whole, Beyond& beyond) {
  beyond.history = whole.source_history();
  ProbeBuffer probes(whole.grid, sampled_fields(whole.fields()), whole.deck().output.probes, {});
  probes.record(0);
  probes.drain([&](std::span<const double> row) { beyond.probes.assign(row.begin(), row.end()); });
}

// The totals beyond a mesh are what the next one has more, once it has taken over at the start.
void survey(PlannedMesh& planned, const PlannedMesh& following, const Communicator& ranks) {
  Leg leg(planned, ranks);
  Beyond beyond = following.beyond;
  {
    Leg next(following, ranks);
    if (next.embedding().is_whole()) note_first_rows(next, beyond);
    if (leg.grid.dimension() < next.grid.dimension()) check_symmetry(leg, next);
    check_stillness(leg, next);
  }
  Leg next(following, ranks);
  const std::vector<MaterialTotals> painted = next.totals();
  beyond.booked = Handover(leg).give_to(next);
  beyond.totals = next.totals();
  if (leg.grid.dimension() < next.grid.dimension()) check_masses(leg, painted, beyond.totals);
  const std::vector<MaterialTotals> own = leg.totals();
  for (std::size_t m = 0; m < own.size(); ++m) beyond.totals[m].add(-1, own[m]);
  planned.beyond = beyond;
}

}  // namespace

std::deque<PlannedMesh> plan_meshes(const Problem& deck, std::size_t first,
                                    const Communicator& ranks) {
  std::deque<PlannedMesh> plan;
  for (std::size_t number = deck.earlier_meshes.size() + 1; number-- > first;) {
    const Embedding embedding(deck, number);
    require_enough_cells(embedding.mesh(), ranks);
    plan.push_front({deck,
                     number,
                     embedding,
                     with_seeded_explosives(posed_on(embedding, deck), ranks),
                     {std::vector<MaterialTotals>(deck.materials.size())}});
    if (!embedding.is_whole()) survey(plan[0], plan[1], ranks);
  }
  return plan;
}

}  // namespace starstate
