#include "interface/conservative/wall_forces.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "interface/conservative/wall_slope.hpp"

namespace starstate::conservative {
namespace {

// Walls of two bodies may face each other across a sliver, or touch. Its fluid would bounce between
// them many times in a step, so it collides only with the part of their areas that does not cancel.
double unopposed_part(std::span<const WallPatch> all, Index cell) {
  Vec3 net;
  double gross = 0;
  const auto size = [](const Vec3& v) { return std::abs(v[0]) + std::abs(v[1]) + std::abs(v[2]); };
  for (const WallPatch& patch : all) {
    if (patch.cell != cell) break;
    net += patch.area;
    gross += size(patch.area);
  }
  return gross > 0 ? size(net) / gross : 1;
}

// The pressure on a wall that the fluid runs into, with that `slip` and its own velocity across it.
double collision(const FaceSide& fluid, const Vec3& slip, bool is_long) {
  if (is_long) {
    return std::max(fluid.pressure + fluid.density * norm(slip) * fluid.velocity,
                    std::min(fluid.acoustics.min_pressure, fluid.pressure));
  }
  FaceSide image = fluid;
  image.velocity = -fluid.velocity;
  return approximate_contact(fluid, image).pressure;
}

}  // namespace

void WallForces::begin_step() {
  if (context_.walls == nullptr) return;
  first_impulses_.clear();
  for (const WallPatch& patch : context_.walls->patches()) first_impulses_.push_back(patch.impulse);
}

void WallForces::abandon_step() {
  for (std::size_t n = 0; n < first_impulses_.size(); ++n)
    context_.walls->patches()[n].impulse = first_impulses_[n];
}

// The patches and the walled cells are both in storage order.
void WallForces::solve(std::span<const WalledSide> fluids, const FlowState& input, bool is_long) {
  if (context_.walls == nullptr) return;
  loads_.clear();
  Index previous = -1;
  double unopposed = 1;
  int number = 0;
  const std::span<WallPatch> patches = context_.walls->patches();
  for (WallPatch& patch : patches) {
    const bool is_first = std::exchange(previous, patch.cell) != patch.cell;
    if (is_first) unopposed = unopposed_part(patches.subspan(loads_.size()), patch.cell);
    while (zone_.walled_cells()[number].index < patch.cell) ++number;
    const ZoneCell& cell = zone_.walled_cells()[number];
    auto [fluid, gain] = fluids[number];
    Load& load = loads_.emplace_back(Load{number, fluid.pressure, fluid.pressure, {}});
    if (fluid.density > 0 && norm(patch.area) > 0) {
      const Vec3 slip =
          velocity_at_wall(cell, input) + gain - context_.walls->velocities[patch.body];
      fluid.velocity = dot(slip, patch.area) / norm(patch.area);
      load.pressure = std::lerp(fluid.pressure, collision(fluid, slip, is_long), unopposed);
    }
    if (is_first) load.support = support(cell, fluid.density);
    patch.impedance = std::sqrt(fluid.density * fluid.acoustics.modulus);
    patch.force = context_.grid.volume(cell.place) *
                  (load.pressure * patch.area + load.own_pressure * patch.screened - load.support);
  }
}

Vec3 WallForces::velocity_at_wall(const ZoneCell& cell, const FlowState& input) const {
  Vec3 velocity = input.velocity_at(cell.index);
  if (context_.scheme.limiting.kind == Limiter::kNone) return velocity;
  const Cell host = context_.walls->host_of(cell.place);
  for (int a = 0; a < context_.grid.dimension(); ++a)
    velocity[a] += wall_slope(context_.grid, *context_.walls, input, host, a).change;
  return velocity;
}

Vec3 WallForces::support(const ZoneCell& cell, double density) const {
  const double capacity = context_.walls->capacity()[cell.index];
  Vec3 force;
  for (int a = 0; a < context_.grid.dimension(); ++a) {
    const double borne = 0.5 * context_.grid.axis(a).width[cell.place[a]] *
                         (zone_.weight(cell, a, 0) + zone_.weight(cell, a, 1));
    force[a] = capacity * density * context_.gravity[a] * (borne - 1);
  }
  return force;
}

Pack WallForces::growth(const Block& block) const {
  if (block.walled == 0) return 0;
  LaneSet is_open = 0;
  for (const auto& [lower, upper] : block.moving) is_open |= lower | upper;
  const Walls& walls = *context_.walls;
  const Pack gain = load(&walls.held_after()[block.first]) - load(&walls.held()[block.first]);
  return select(block.walled & is_open, gain / zone_.capacities(block.first), 0.0);
}

void WallForces::apply(const Stage& stage) {
  if (context_.walls == nullptr) return;
  Walls& walls = *context_.walls;
  Ledger& ledger = context_.books.ledger;
  rates_.assign(zone_.walled_cells().size(), {});
  Index previous = -1;
  auto load = loads_.begin();
  for (WallPatch& patch : walls.patches()) {
    const int number = load->cell;
    const ZoneCell& cell = zone_.walled_cells()[number];
    const double capacity = walls.capacity()[patch.cell];
    const Vec3 force = load->support - load->pressure * patch.area;
    const double work = walls.push(patch, stage.duration() * force, ledger);
    patch.impulse +=
        stage.duration() * context_.grid.volume(cell.place) * load->own_pressure * patch.screened;
    // The walls' areas and velocities give the change of volume exactly, unless a wall is curved
    // around a centre or has stopped at a pocket. The cell's own pressure works on the rest.
    double unswept = -dot(patch.area, walls.velocities[patch.body]);
    if (std::exchange(previous, patch.cell) != patch.cell)
      unswept += growth(zone_.block(cell.slot.block))[cell.slot.lane] * capacity / stage.dt;
    const double rest = -load->own_pressure * unswept;
    ledger.bodies.energy += stage.duration() * context_.grid.volume(cell.place) * rest;
    rates_[number].add(1 / capacity, conserved_of(0, force + load->own_pressure * patch.area,
                                                  work / stage.duration() + rest));
    ++load;
  }
}

}  // namespace starstate::conservative
