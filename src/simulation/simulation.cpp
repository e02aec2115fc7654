#include "simulation/simulation.hpp"

#include <array>

#include "simulation/field_views.hpp"
#include "simulation/time_loop.hpp"

namespace starstate {
namespace {

std::vector<MaterialTotals> summed(const Communicator& ranks, std::vector<MaterialTotals> totals) {
  std::vector<double> flat;
  for (const auto& [volume, mass, energy] : totals) flat.insert(flat.end(), {volume, mass, energy});
  ranks.sum(flat);
  for (std::size_t m = 0; m < totals.size(); ++m)
    totals[m] = {flat[3 * m], flat[3 * m + 1], flat[3 * m + 2]};
  return totals;
}

riemann::Statistics summed(const Communicator& ranks, riemann::Statistics local) {
  using Statistics = riemann::Statistics;
  for (const auto count : {&Statistics::solves, &Statistics::iterations, &Statistics::eos_calls,
                           &Statistics::vacuum, &Statistics::failures}) {
    ranks.sum(std::span(&(local.*count), 1));
  }
  local.rtree_seconds = ranks.max(local.rtree_seconds);
  return local;
}

HaloTraffic busiest(const Communicator& ranks, HaloTraffic local) {
  for (const auto count : {&HaloTraffic::exchanges, &HaloTraffic::messages, &HaloTraffic::bytes}) {
    local.*count = static_cast<std::int64_t>(ranks.max(static_cast<double>(local.*count)));
  }
  local.seconds = ranks.max(local.seconds);
  return local;
}

}  // namespace

Simulation::Simulation(const Problem& problem, const Grid& grid, const Seed& seed)
    : loop_(std::make_unique<TimeLoop>(problem, grid, seed)) {}

Simulation::~Simulation() = default;

void Simulation::step(double stop) { loop_->step(stop); }
void Simulation::resume() { loop_->resume(); }

double Simulation::time() const { return loop_->time; }
std::int64_t Simulation::steps() const { return static_cast<std::int64_t>(loop_->steps); }
double Simulation::last_dt() const { return loop_->last_dt; }
int Simulation::stages() const {
  return static_cast<int>(stages_of(loop_->problem.scheme.integrator).size());
}
const FlowState& Simulation::state() const { return loop_->state; }
const ByteField& Simulation::material() const { return loop_->level_set.material; }
const std::vector<int>& Simulation::empty_regions() const { return loop_->survey.empty_regions; }

std::vector<FieldView> Simulation::fields() const {
  std::vector<FieldView> views = field_views(loop_->materials, loop_->state, loop_->level_set);
  for (const auto& source : loop_->sources) source->add_fields(views);
  return views;
}

std::vector<MaterialTotals> Simulation::totals() const {
  std::vector<MaterialTotals> totals = loop_->interface.totals(loop_->state);
  std::vector<double> stored(totals.size());
  for (const auto& source : loop_->sources) source->add_stored_energy(stored);
  for (std::size_t m = 0; m < totals.size(); ++m) totals[m].energy += stored[m];
  return summed(loop_->grid.ranks(), totals);
}

std::vector<NamedNumber> Simulation::source_history() const {
  std::vector<NamedNumber> numbers;
  for (const auto& source : loop_->sources) source->add_history(numbers);
  return numbers;
}

Effort Simulation::effort() const {
  const Communicator& ranks = loop_->grid.ranks();
  const Fiver& fiver = loop_->interface.fiver();
  Effort effort;
  effort.halo = busiest(ranks, loop_->grid.traffic());
  effort.seconds = {{"flux", ranks.max(loop_->seconds.flux)},
                    {"riemann", ranks.max(fiver.riemann_seconds())},
                    {"level_set", ranks.max(loop_->seconds.level_set)},
                    {"sources", ranks.max(loop_->seconds.sources)},
                    {"halo", effort.halo.seconds}};
  effort.riemann = summed(ranks, fiver.riemann_statistics());
  effort.removed = summed(ranks, loop_->interface.removed());
  auto counts = loop_->repairs.counts;
  ranks.sum(counts);
  for (std::size_t kind = 0; kind < counts.size(); ++kind) {
    effort.repairs.push_back({std::string(kRepairNames[kind]), static_cast<double>(counts[kind])});
  }
  return effort;
}

PersistentState Simulation::persistent_state() {
  constexpr std::array kVelocityNames{"velocity_x", "velocity_y", "velocity_z"};
  FlowState& flow = loop_->state;
  PersistentState state{{{"density", &flow.density},
                         {"eos_pressure", &flow.pressure},
                         {"distance", &loop_->level_set.distance}},
                        {{"material", &loop_->level_set.material}},
                        {{"time", &loop_->time}, {"step", &loop_->steps}, {"dt", &loop_->last_dt}}};
  for (int a = 0; a < flow.dimension; ++a)
    state.reals.push_back({kVelocityNames[a], &flow.velocity[a]});
  loop_->boundaries.add_persistent(state);
  for (const auto& source : loop_->sources) source->add_persistent(state);
  return state;
}

}  // namespace starstate
