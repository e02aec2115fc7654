#include "flow/boundaries.hpp"

#include <algorithm>
#include <cmath>

#include "flow/reductions.hpp"
#include "flow/thresholds.hpp"

namespace starstate {
namespace {

// The rate at which a wave front's area grows with its radius: 2 / r for a sphere.
double front_curvature(const Grid& grid, double radius) {
  int directions = 0;
  for (int a = 0; a < grid.dimension(); ++a) {
    if (grid.axis(a).global_cells() > 1) directions += 1 + radial_power(grid.geometry(), a);
  }
  return std::max(directions - 1, 0) / radius;
}

// The part of a side whose ghosts may repeat what lies in the box, itself or through a corner.
DomainSide part_near(DomainSide side, const Box& box) {
  Box& edge = side.edge;
  for (int a = 0; a < 3; ++a) {
    edge.begin[a] = std::max(edge.begin[a], box.begin[a] - 2 * kGhosts);
    edge.end[a] = std::min(edge.end[a], box.end[a] + 2 * kGhosts);
    if (edge.end[a] <= edge.begin[a]) edge = {};
  }
  return side;
}

}  // namespace

Boundaries::Boundaries(const BoundaryContext& context, const BoundaryOptions& options,
                       FlowState& initial, const ContentOnSide& on_side)
    : context_(context), sides_(context.grid, options) {
  const Grid& grid = context_.grid;
  initial.exchange(grid);
  sides_.in_filling_order([&](int n, Layers layers) { repeat(sides_.all()[n], layers, initial); });
  for (const DomainSide& side : sides_.all()) {
    std::vector<Outside>& outside = outside_.emplace_back();
    if (side.mirrors()) continue;
    grid.for_each(side.edge, [&](const Cell& cell, Index index) {
      const TypicalState own{context_.content[index], initial.at(index)};
      const TypicalState held = side.is_open() ? on_side(side, cell).value_or(own) : own;
      outside.push_back({ambient_at(side, cell, held)});
    });
  }
  const auto has_open_side = [](const auto& pair) {
    return pair[0].is_open() || pair[1].is_open();
  };
  if (context_.wave_source && std::ranges::any_of(options.sides, has_open_side))
    impulse_ = grid.make_field(0.0);
  for (const auto& pair : options.sides) {
    for (const BoundarySide& side : pair) {
      if (side.varying && side.varying->is_unsteady()) unsteady_.push_back(side.varying.get());
    }
  }
  grid.ranks().together([&] { feed(0); });
  fill_ghosts(initial);
}

bool Boundaries::prescribe(double time) {
  if (unsteady_.empty()) return false;
  context_.grid.ranks().together([&] { feed(time); });
  return true;
}

// A state that varies may jump within a step, so the step allows for the fastest that it will be.
void Boundaries::feed(double time) {
  const Grid& grid = context_.grid;
  inflow_courant_rate_ = 0;
  for (std::size_t n = 0; n < outside_.size(); ++n) {
    const DomainSide& side = sides_.all()[n];
    const BoundarySide& inflow = *side.options;
    if (inflow.type != BoundaryType::kInflow) continue;
    grid.for_each(side.edge, [&](const Cell& cell, Index) {
      if (!side.feeds(grid, cell)) return;
      const Primitive state = inflow.state_at(side.point_within(grid, cell), time);
      outside_[n][side.edge.place_of(cell)].fed = state;
      if (!grid.owned().contains(cell)) return;
      for (const Primitive& fast : {state, inflow.varying ? inflow.varying->fastest : state}) {
        inflow_courant_rate_ = std::max(
            inflow_courant_rate_, courant_rate(grid, cell, context_.laws[inflow.material], fast));
      }
    });
  }
}

bool Boundaries::is_thin(const Ambient& ambient) const {
  return ambient.material != kMixed &&
         (ambient.state.density == 0 || context_.laws[ambient.material].bounds.is_gas);
}

// Each state that varies says for itself, so that every rank finds the same.
double Boundaries::resolving_step(double time, double dt) const {
  for (const VaryingState* inflow : unsteady_) dt = inflow->smooth_span(time, dt);
  return dt;
}

Ambient Boundaries::ambient_at(const DomainSide& side, const Cell& cell,
                               const TypicalState& held) const {
  Ambient ambient{held.state, held.material};
  const double density = ambient.state.density;
  if (held.material == kMixed || density == 0) return ambient;
  ambient.impedance =
      std::sqrt(density * context_.laws[ambient.material].bulk_modulus(ambient.state));
  if (context_.wave_source) {
    // A ghost across a periodic side must find what its owner does.
    Vec3 center = side.point_within(context_.grid, cell);
    center[side.axis] = context_.grid.center(cell)[side.axis];
    const Vec3 ray = center - *context_.wave_source;
    const double outward = side.outward * ray[side.axis];
    if (outward > 0)
      ambient.spreading =
          0.5 * front_curvature(context_.grid, norm(ray)) * outward / (norm(ray) * density);
  }
  return ambient;
}

void Boundaries::fill_ghosts(FlowState& state, std::span<const Box> changes) const {
  state.exchange(context_.grid);
  sides_.in_filling_order([&](int n, Layers layers) {
    const DomainSide& side = sides_.all()[n];
    if (!side.is_open()) {
      if (changes.empty()) repeat(side, layers, state);
      for (const Box& box : changes) repeat(part_near(side, box), layers, state);
    } else if (layers.first == 1) {
      fill_open(side, outside_[n], state);
    }
    if (context_.gravity[side.axis] == 0 || side.options->type == BoundaryType::kInflow) return;
    for (int layer = layers.first; layer <= layers.last; ++layer) add_weight(n, layer, state);
  });
}

void Boundaries::repeat(const DomainSide& side, Layers layers, FlowState& state) const {
  side.repeat(context_.grid, state.density, layers);
  side.repeat(context_.grid, state.pressure, layers);
  for (int a = 0; a < state.dimension; ++a) {
    side.repeat(context_.grid, state.velocity[a], layers,
                a == side.axis && side.mirrors() ? -1.0 : 1.0);
  }
}

void Boundaries::fill_open(const DomainSide& side, const std::vector<Outside>& outside,
                           FlowState& state) const {
  auto beyond = outside.begin();
  context_.grid.for_each(side.edge, [&](const Cell&, Index index) {
    const auto& [ambient, fed] = *beyond++;
    Primitive ghost = fed ? *fed : state.at(index);
    // Another material than the ambient one is passing through: it leaves as it is.
    if (!fed && ambient.holds(context_.content[index])) {
      const FarfieldFace face{side.axis, side.outward, impulse_.empty() ? 0 : impulse_[index]};
      ghost = farfield_state(context_.laws[ambient.material], ghost, ambient, face);
    }
    for (int layer = 1; layer <= kGhosts; ++layer) state.set(index + layer * side.step, ghost);
  });
}

// Continues the hydrostatic pressure into the ghosts, so that a still fluid stays still. What
// passes out into a gas or a void has only the weight of that beyond it, or the side would hold it
// up.
void Boundaries::add_weight(int number, int layer, FlowState& state) const {
  const DomainSide& side = sides_.all()[number];
  const AxisTable& center = context_.grid.axis(side.axis).center;
  const int edge = side.edge.begin[side.axis];
  const double height =
      center[edge + side.outward * layer] - center[edge + side.outward * side.source_offset(layer)];
  context_.grid.for_each(side.edge, [&](const Cell& cell, Index index) {
    const Index ghost = index + layer * side.step;
    const int content = context_.content[ghost];
    double density = state.density[ghost];
    if (!side.mirrors()) {
      const Ambient& ambient = outside_[number][side.edge.place_of(cell)].ambient;
      if (content != ambient.material && is_thin(ambient)) density = ambient.state.density;
    }
    const double floor =
        content == kMixed ? -kInfinity : context_.laws[content].bounds.pressure_floor;
    state.pressure[ghost] += std::max(density * context_.gravity[side.axis] * height,
                                      kLargestGhostChange * (floor - state.pressure[ghost]));
  });
}

// Each rank keeps the impulse in its ghosts too, by the same arithmetic as their owner.
template <class Exerted>
void Boundaries::add_impulses(Exerted exerted, double dt) {
  if (impulse_.empty()) return;
  const std::vector<DomainSide>& sides = sides_.all();
  for (std::size_t n = 0; n < sides.size(); ++n) {
    if (!sides[n].is_open()) continue;
    auto beyond = outside_[n].begin();
    context_.grid.for_each(sides[n].edge, [&](const Cell& cell, Index index) {
      const Ambient& ambient = (beyond++)->ambient;
      const auto has_it = [&](const DomainSide& earlier) {
        return earlier.is_open() && earlier.edge.contains(cell);
      };
      if (!context_.grid.in_domain(cell) || !ambient.holds(context_.content[index]) ||
          std::ranges::any_of(std::span(sides).first(n), has_it)) {
        return;
      }
      impulse_[index] += dt * (exerted(ambient.material, index) - ambient.state.pressure);
    });
  }
}

void Boundaries::record(const FlowState& state, double dt) {
  add_impulses([&](int of, Index cell) { return context_.laws[of].exerted(state.at(cell)); }, dt);
}

void Boundaries::record(const RealField& pressure, double dt) {
  add_impulses([&](int /*of*/, Index cell) { return pressure[cell]; }, dt);
}

// As in an explicit step, a cell meets the far field if it holds mostly what lies there, and
// otherwise its own like. What passes out into a gas or a void falls freely.
Opening Boundaries::opening(int number, const Cell& cell, const Primitive& inside,
                            const Acoustics& own) const {
  const DomainSide& side = sides_.all()[number];
  const Index index = context_.grid.index(cell);
  const auto& [ambient, fed] = outside_[number][side.edge.place_of(cell)];
  const auto of_state = [&](const Primitive& state, double impedance) {
    return Opening{side.outward * state.velocity[side.axis], state.pressure, impedance};
  };
  if (fed) {
    const MaterialLaw& law = context_.laws[side.options->material];
    return of_state(*fed, fed->density > 0 ? std::sqrt(fed->density * law.bulk_modulus(*fed)) : 0);
  }
  if (side.is_open() && ambient.holds(context_.content[index])) {
    Opening far = of_state(ambient.state, ambient.impedance);
    if (impulse_.empty()) return far;
    far.velocity += ambient.spreading * impulse_[index];
    far.spreading = ambient.spreading;
    return far;
  }
  const double impedance = std::sqrt(inside.density * own.modulus);
  if (side.is_open() && (ambient.material == kMixed || ambient.material == own.heaviest))
    return of_state(ambient.state, impedance);
  Opening passing = of_state(inside, impedance);
  if (ambient.material != own.heaviest && is_thin(ambient))
    passing.acceleration = side.outward * context_.gravity[side.axis];
  return passing;
}

void Boundaries::add_persistent(PersistentState& state) {
  if (!impulse_.empty()) state.reals.push_back({"farfield_impulse", &impulse_, false});
}

void Boundaries::resume() {
  if (!impulse_.empty()) context_.grid.exchange({&impulse_});
}

}  // namespace starstate
