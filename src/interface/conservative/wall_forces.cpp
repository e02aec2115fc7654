#include "interface/conservative/wall_forces.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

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

}  // namespace

void WallForces::solve(const FaceSides& input) {
  if (context_.walls == nullptr) return;
  loads_.clear();
  Index previous = -1;
  double unopposed = 1;
  const std::span<WallPatch> patches = context_.walls->patches();
  for (WallPatch& patch : patches) {
    const bool is_first = std::exchange(previous, patch.cell) != patch.cell;
    if (is_first) unopposed = unopposed_part(patches.subspan(loads_.size()), patch.cell);
    const ZoneCell& cell = zone_.cells()[zone_.number_of(patch.cell)];
    FaceSide fluid = input.at_center(cell);
    Load& load = loads_.emplace_back(Load{fluid.pressure, fluid.pressure, {}});
    if (fluid.density > 0 && norm(patch.area) > 0) {
      const Vec3 slip = input.velocity_at_wall(cell) - context_.walls->velocities[patch.body];
      fluid.velocity = dot(slip, patch.area) / norm(patch.area);
      FaceSide image = fluid;
      image.velocity = -fluid.velocity;
      load.pressure =
          std::lerp(fluid.pressure, approximate_contact(fluid, image).pressure, unopposed);
    }
    if (is_first) load.support = support(cell, fluid.density);
    patch.impedance = std::sqrt(fluid.density * fluid.acoustics.modulus);
    patch.force = context_.grid.volume(cell.place) *
                  (load.pressure * patch.area + load.own_pressure * patch.screened - load.support);
  }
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

double WallForces::growth(const ZoneCell& cell) const {
  const auto is_open = [](const auto& pair) { return pair[0] != kNone || pair[1] != kNone; };
  if (!cell.is_walled || std::ranges::none_of(cell.faces, is_open)) return 0;
  const Walls& walls = *context_.walls;
  return (walls.held_after()[cell.index] - walls.held()[cell.index]) / walls.capacity()[cell.index];
}

void WallForces::apply(const Stage& stage) {
  if (context_.walls == nullptr) return;
  Walls& walls = *context_.walls;
  Ledger& ledger = context_.books.ledger;
  rates_.assign(zone_.cells().size(), {});
  Index previous = -1;
  auto load = loads_.begin();
  for (WallPatch& patch : walls.patches()) {
    const int number = zone_.number_of(patch.cell);
    const ZoneCell& cell = zone_.cells()[number];
    const double capacity = walls.capacity()[patch.cell];
    const Vec3 force = load->support - load->pressure * patch.area;
    const double work = walls.push(patch, stage.duration() * force, ledger);
    patch.impulse +=
        stage.duration() * context_.grid.volume(cell.place) * load->own_pressure * patch.screened;
    // The walls' areas and velocities give the change of volume exactly, unless a wall is curved
    // around a centre or has stopped at a pocket. The cell's own pressure works on the rest.
    double unswept = -dot(patch.area, walls.velocities[patch.body]);
    if (std::exchange(previous, patch.cell) != patch.cell)
      unswept += growth(cell) * capacity / stage.dt;
    const double rest = -load->own_pressure * unswept;
    ledger.bodies.energy += stage.duration() * context_.grid.volume(cell.place) * rest;
    rates_[number].add(1 / capacity, conserved_of(0, force + load->own_pressure * patch.area,
                                                  work / stage.duration() + rest));
    ++load;
  }
}

}  // namespace starstate::conservative
