#include "deck/courant.hpp"

#include <algorithm>
#include <cmath>

#include "deck/samples.hpp"
#include "flow/thresholds.hpp"

namespace starstate::deck {
namespace {

bool may_collide(const Problem& problem) {
  const auto moves = [](const Region& region) { return norm(region.state.velocity) > 0; };
  return problem.materials.size() > 1 &&
         (!problem.initial.snapshot.empty() || std::ranges::any_of(problem.initial.regions, moves));
}

// Elastic waves outrun the flow's sound, and a cut cell may have half the volume. A collision
// raises the sound speed within a step, by more than a long one can bear.
double usual_cfl(const Problem& problem) {
  if (!problem.bodies.empty() || !problem.solids.empty() || may_collide(problem))
    return kMonotoneCourant;
  double sum = 0;
  double largest = 0;
  for (const AxisOptions& axis : problem.mesh.axes) {
    if (count_cells(axis) == 1) continue;
    const double crossings = 1 / finest_cell({Geometry::kCartesian, {axis}});
    sum += crossings;
    largest = std::max(largest, crossings);
  }
  if (largest == 0) return kMonotoneCourant;
  return std::min(std::floor(20 * kMonotoneCourant * (sum / largest)) / 20, kLongestCourant);
}

}  // namespace

void choose_cfl(Problem& problem, Node& deck) {
  Node& time = *std::ranges::find(deck.children, "time", &Node::key);
  if (time.has("cfl") || time.has("step")) return;
  problem.time.cfl = usual_cfl(problem);
  Node& entry = time.children.emplace_back();
  entry.kind = Node::Kind::kNumber;
  entry.key = "cfl";
  entry.value = problem.time.cfl;
}

}  // namespace starstate::deck
