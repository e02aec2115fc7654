#include "sources/phases/kinetic_change.hpp"

#include <algorithm>

#include "sources/thresholds.hpp"

namespace starstate {

KineticChange::KineticChange(const KineticOptions& options, const SourceSetting& setting,
                             const Fluid& fluid)
    : fluid_(fluid),
      phases_(options, fluid),
      surface_(phases_, setting.boundaries, fluid),
      bulk_(phases_, setting.laws, fluid) {}

// The surface goes first, while every rank still has the same pieces in its ghosts.
void KineticChange::apply(const SourceStep& step) {
  const double at_surface = surface_.exchange(step.dt);
  swelling_ = fluid_.grid.ranks().max(std::max(at_surface, bulk_.settle())) / step.dt;
}

double KineticChange::quiet_span(double /*time*/) const { return kLongSwell / swelling_; }

void KineticChange::add_persistent(PersistentState& state) {
  state.numbers.push_back(
      {"swelling." + fluid_.materials[phases_.options().liquid].name, &swelling_, false});
}

}  // namespace starstate
