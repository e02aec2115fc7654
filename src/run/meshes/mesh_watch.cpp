#include "run/meshes/mesh_watch.hpp"

#include <algorithm>

#include "flow/material_runs.hpp"
#include "run/meshes/thresholds.hpp"

namespace starstate {
namespace {

// From the first fine cell to the last, in the whole mesh.
std::array<int, 2> fine_span(const Axis& axis) {
  const double widest = kWidestFineCell * axis.finest_width();
  std::array span{axis.global_cells(), 0};
  for (int i = 0; i < axis.global_cells(); ++i) {
    if (axis.global_faces[i + 1] - axis.global_faces[i] > widest) continue;
    span = {std::min(span[0], i), i + 1};
  }
  return span;
}

}  // namespace

MeshWatch::MeshWatch(const Leg& leg) : leg_(leg) {
  if (leg.planned.is_last()) return;
  options_ = &leg.deck().earlier_meshes[leg.number()];
  initial_density_ = leg.simulation.state().density;
  for (const SolidOptions& solid : leg.deck().solids) {
    if (solid.strength) shear_modulus_ = std::min(shear_modulus_, solid.strength->shear_modulus);
  }
  if (shear_modulus_ < kInfinity) initial_velocity_ = leg.simulation.state().velocity;
  for (int a = 0; a < 3; ++a) {
    const Axis& axis = leg.grid.axis(a);
    const auto margin = [&](int end) {
      const bool is_edge = a < leg.grid.dimension() && leg.embedding().ends_within_domain(a, end);
      return is_edge ? 2 * kStepsBetweenLooks : 0;
    };
    const std::array<int, 2> span = fine_span(axis);
    fine_.begin[a] = span[0] - axis.first;
    fine_.end[a] = span[1] - axis.first;
    safe_.begin[a] = margin(0) - axis.first;
    safe_.end[a] = axis.global_cells() - margin(1) - axis.first;
  }
}

double MeshWatch::last_time() const {
  return options_ != nullptr && options_->until == EarlierMesh::Until::kTime ? options_->time
                                                                             : kInfinity;
}

// A shear wave changes no density. Its strain is its velocity over the speed of shear.
bool MeshWatch::has_wave_at(const FlowState& state, Index cell) const {
  if (is_stirred(state.density[cell], initial_density_[cell])) return true;
  for (int a = 0; a < state.dimension && shear_modulus_ < kInfinity; ++a) {
    const double change = state.velocity[a][cell] - initial_velocity_[a][cell];
    if (state.density[cell] * change * change > kStirred * kStirred * shear_modulus_) return true;
  }
  return false;
}

template <class Test>
bool MeshWatch::holds_beyond(const Box& box, Test test) const {
  const Grid& grid = leg_.grid;
  const int length = grid.axis(0).cells;
  int count = 0;
  grid.for_each(row_starts(grid.owned()), [&](const Cell& start, Index first) {
    const bool crosses = box.contains({box.begin[0], start[1], start[2]});
    const int gap = crosses ? std::clamp(box.begin[0], 0, length) : length;
    for (int i = 0; i < gap; ++i) count += test(first + i) ? 1 : 0;
    for (int i = std::max(gap, box.end[0]); i < length; ++i) count += test(first + i) ? 1 : 0;
  });
  return grid.ranks().any(count > 0);
}

std::optional<std::string> MeshWatch::reason_to_move() const {
  const Simulation& simulation = leg_.simulation;
  if (simulation.time() >= last_time()) return "its time has come";
  if (options_ == nullptr || simulation.steps() % kStepsBetweenLooks != 0) return std::nullopt;
  const auto has_wave = [&](Index cell) { return has_wave_at(simulation.state(), cell); };
  if (!leg_.embedding().is_whole() && holds_beyond(safe_, has_wave))
    return "a wave nears the edge of the mesh";
  if (options_->until == EarlierMesh::Until::kShock && holds_beyond(fine_, has_wave))
    return "the shock is leaving the fine cells";
  if (options_->until != EarlierMesh::Until::kBubble) return std::nullopt;
  const std::uint8_t* material = simulation.material().data();
  for (const Bubble& bubble : leg_.deck().output.bubbles) {
    if (holds_beyond(fine_, [&](Index cell) { return material[cell] == bubble.material; }))
      return "the bubble is leaving the fine cells";
  }
  return std::nullopt;
}

}  // namespace starstate
