#include "step/long/faces.hpp"

#include <utility>

#include "flow/dispatch.hpp"

namespace starstate::long_step {

Faces::Faces(const Medium& medium, Boundaries& boundaries, Workspace& workspace)
    : medium_(medium), grid_(medium.grid()), boundaries_(boundaries), workspace_(workspace) {}

SoundSystem Faces::pose(double time, double dt, const RealField& surplus) {
  motion_.dt = dt;
  find_start();
  find_open_faces(time);
  SoundSystem system{.stiffness = {},
                     .conductance = {},
                     .outflow = {workspace_, 0},
                     .growth = {workspace_, 0},
                     .floor = {},
                     .special = {}};
  {
    Loan tilts(workspace_, 0);
    LoansByAxis transport;
    for (int a = 0; a < grid_.dimension(); ++a) transport[a] = Loan(workspace_);
    with_dimension(grid_.dimension(), [&]<int D>() { find_transport<D>(transport); });
    for (int a = 0; a < grid_.dimension(); ++a)
      pose_axis(a, std::move(transport[a]), tilts, system);
  }
  Loan leak(workspace_, 0);
  Loan spreading(workspace_, 0);
  pose_open_faces(system, leak, spreading);
  system.stiffness = {workspace_, 0};
  system.floor = {workspace_, 0};
  pose_cells(system, surplus);
  std::vector<RealField*> all{&system.stiffness, &system.outflow, &system.growth,
                              &system.floor,     &leak,           &spreading};
  for (int a = 0; a < grid_.dimension(); ++a) all.push_back(&system.conductance[a]);
  grid_.exchange(all);
  list_special_cells(system, leak, spreading);
  return system;
}

void Faces::find_start() {
  if (norm(medium_.context().gravity) == 0) return;
  weighed_start_ = Loan(workspace_);
  medium_.write_weighed_pressures(weighed_start_);
}

// -(u . grad) u. A light neighbour has little weight, and one behind a wall none.
template <int D>
void Faces::find_transport(LoansByAxis& transport) const {
  const FlowState& state = medium_.state();
  for_each_strip(grid_, grid_.owned(1), [&](const Strip& strip) {
    const Pack density = strip.of(state.density);
    std::array<Pack, D> sum{};
    for (int a = 0; a < D; ++a) {
      const AxisTable& width = grid_.axis(a).width;
      const Index stride = grid_.stride(a);
      std::array<Pack, 2> trust;
      std::array<Pack, 2> span;
      for (const int side : {0, 1}) {
        const Pack near = strip.of(state.density, (2 * side - 1) * stride);
        const PackMask is_open = medium_.aperture(a, strip.first + side * stride) > 0;
        trust[side] = select(is_open, ratio(near, near + density), 0.0);
        span[side] = along(width, a, strip.place) + along(width, a, strip.place, 2 * side - 1);
      }
      const Pack rate =
          2 * strip.of(state.velocity[a]) / (span[0] * span[1] * larger(trust[0] + trust[1], 0.5));
      const std::array weights{rate * trust[0] * span[1], rate * trust[1] * span[0]};
      for (int c = 0; c < D; ++c) {
        const Pack own = strip.of(state.velocity[c]);
        sum[c] -= weights[0] * (own - strip.of(state.velocity[c], -stride)) +
                  weights[1] * (strip.of(state.velocity[c], stride) - own);
      }
    }
    for (int c = 0; c < D; ++c) strip.put(transport[c], sum[c]);
  });
}

// `acceleration` has the cells' transport along the axis. Leaves the faces' travel as it would be
// if no pressure changed.
void Faces::pose_axis(int axis, Loan acceleration, RealField& tilts, SoundSystem& system) {
  const Index stride = grid_.stride(axis);
  const Box faces = widened(grid_.owned(), axis, 0, 1);
  medium_.write_tilts(axis, tilts);
  if (medium_.context().gravity[axis] != 0) find_gravity(axis, acceleration);
  RealField& conductance = system.conductance[axis] = {workspace_, 0};
  RealField& speed = motion_.travel[axis] = Loan(workspace_);
  Loan push(workspace_);
  // A cell that is its own neighbour, across a periodic side, would only shorten the substeps.
  const bool is_alone = grid_.axis(axis).global_cells() == 1;
  for_each_strip(grid_, faces, [&](const Strip& strip) {
    const std::array<Pack, 2> masses = medium_.face_masses(strip, axis, tilts);
    const Pack area = medium_.area(strip, axis);
    const Pack per_mass = select(area > 0, ratio(1.0, masses[0] + masses[1]), 0.0);
    const auto sum = [&](const RealField& field) {
      return masses[0] * strip.of(field, -stride) + masses[1] * strip.of(field);
    };
    Pack drop = strip.of(start(), -stride) - strip.of(start());
    if (const SurfaceJumps* jumps = medium_.context().jumps) drop += strip.of(jumps->across[axis]);
    strip.put(conductance, is_alone ? 0 : area * per_mass);
    strip.put(speed, sum(medium_.state().velocity[axis]) * per_mass);
    strip.put(push, (sum(acceleration) + drop) * per_mass);
  });
  acceleration = {};
  close_sides(axis, {&conductance, &speed, &push});
  for_each_strip(grid_, grid_.owned(), [&](const Strip& strip) {
    const std::array weights{medium_.weight(strip, axis, 0), medium_.weight(strip, axis, 1)};
    const auto add = [&](RealField& sum, const RealField& field) {
      strip.put(sum, strip.of(sum) +
                         (weights[1] * strip.of(field, stride) - weights[0] * strip.of(field)));
    };
    add(system.outflow, speed);
    add(system.growth, push);
  });
  const double dt = motion_.dt;
  for_each_strip(grid_, faces, [&](const Strip& strip) {
    strip.put(speed, dt * (strip.of(speed) + 0.5 * dt * strip.of(push)));
  });
}

// Gravity acts on the mass that a cell will have at the middle of the step. With that of the start,
// a surface would always be pulled back too late, and its waves would grow. Each face passes on the
// weight of what crosses it, at the lighter cell's density, so the whole weight stays as it is.
void Faces::find_gravity(int axis, RealField& acceleration) {
  const FlowState& state = medium_.state();
  Loan borne(workspace_);
  for_each_strip(grid_, grid_.owned(2),
                 [&](const Strip& strip) { strip.put(borne, medium_.borne_gravity(strip, axis)); });
  RealField& gravity = motion_.gravity[axis] = Loan(workspace_);
  for_each_strip(grid_, grid_.owned(1), [&](const Strip& strip) {
    const Pack density = strip.of(state.density);
    Pack gained = 0;
    for (int a = 0; a < grid_.dimension(); ++a) {
      const auto passed = [&](int side) {
        const Index beside = (2 * side - 1) * grid_.stride(a);
        const Pack near = strip.of(state.density, beside);
        const Pack momentum =
            density * strip.of(state.velocity[a]) + near * strip.of(state.velocity[a], beside);
        return medium_.weight(strip, a, side) * smaller(density, near) *
               ratio(momentum, density + near) * (strip.of(borne) + strip.of(borne, beside));
      };
      gained += passed(0) - passed(1);
    }
    const Pack added = 0.25 * motion_.dt * ratio(gained, density);
    strip.put(gravity, medium_.context().gravity[axis] + added);
    strip.put(acceleration, strip.of(acceleration) + strip.of(gravity));
  });
}

void Faces::close_sides(int axis, std::initializer_list<RealField*> fields) const {
  for (const DomainSide& side : medium_.sides()) {
    if (side.axis != axis) continue;
    grid_.for_each(side.faces(grid_), [&](const Cell& /*cell*/, Index face) {
      for (RealField* field : fields) (*field)[face] = 0;
    });
  }
}

// An inflow that varies goes in a straight line to what it will be at the end of the step.
void Faces::find_open_faces(double time) {
  const auto opening = [&](const DomainSide& side, const Cell& edge) {
    const Index at = grid_.index(edge);
    const Strip alone{edge, at, lane_bit(0)};
    Acoustics own{.modulus = medium_.modulus(alone)[0], .heaviest = medium_.cells().content[at]};
    if (own.heaviest == kMixed) own = medium_.cells().mixed->record_at(at).acoustics;
    Primitive inside = medium_.state().at(at);
    inside.pressure = medium_.exerted(alone, inside.pressure)[0];
    return boundaries_.opening(static_cast<int>(&side - medium_.sides().data()), edge, inside, own);
  };
  for (const DomainSide& side : medium_.sides()) {
    if (side.mirrors()) continue;
    grid_.for_each(edge_of(grid_, side), [&](const Cell& edge, Index at) {
      const Opening law = opening(side, edge);
      if (law.impedance > 0 && medium_.aperture(side.axis, at + side.end() * side.step)[0] > 0)
        open_.push_back({&side, edge, law});
    });
  }
  if (!boundaries_.prescribe(time + motion_.dt)) return;
  for (auto& [side, edge, law] : open_) {
    const Opening later = opening(*side, edge);
    law.acceleration +=
        (later.velocity - law.velocity - (later.pressure - law.pressure) / law.impedance) /
        motion_.dt;
  }
  boundaries_.prescribe(time);
}

// `leak` and `spreading` are still to be multiplied by rho c^2.
void Faces::pose_open_faces(SoundSystem& system, RealField& leak, RealField& spreading) const {
  for (const auto& [side, edge, law] : open_) {
    const Index at = grid_.index(edge);
    const double weight = medium_.weight({edge, at}, side->axis, side->end())[0];
    const double excess = medium_.state().pressure[at] - law.pressure;
    system.outflow[at] += weight * (law.velocity + excess / law.impedance);
    system.growth[at] += weight * (law.acceleration + law.spreading * excess);
    leak[at] += weight / law.impedance;
    spreading[at] += weight * law.spreading;
  }
}

// Until now O and G have been rates of strain.
void Faces::pose_cells(SoundSystem& system, const RealField& surplus) const {
  for_each_strip(grid_, grid_.owned(), [&](const Strip& strip) {
    Pack modulus = medium_.modulus(strip);
    Pack least = medium_.exerted(strip, -kInfinity);
    for_each_lane(medium_.mixed(strip), [&](int lane) {
      const CellRecord& record = medium_.cells().mixed->record_at(strip.first + lane);
      modulus = select(lane_bit(lane), medium_.cushion(record).hardest, modulus);
      least = select(lane_bit(lane), record.acoustics.min_pressure, least);
    });
    const Pack swelling = strip.of(system.outflow) + medium_.wall_growth(strip) * (1 / motion_.dt);
    strip.put(system.stiffness, ratio(modulus, medium_.capacity(strip) * medium_.volume(strip)));
    const Pack gain = surplus.empty() ? 0 : strip.of(surplus) * (1 / motion_.dt);
    strip.put(system.outflow, modulus * swelling - gain);
    strip.put(system.growth, modulus * strip.of(system.growth));
    strip.put(system.floor, least - strip.of(medium_.state().pressure));
  });
}

void Faces::list_special_cells(SoundSystem& system, const RealField& leak,
                               const RealField& spreading) const {
  for_each_strip(grid_, within_domain(grid_, kGhosts - 1), [&](const Strip& strip) {
    const LaneSet mixed = medium_.mixed(strip);
    for_each_lane(mixed | (strip.within & lanes_of(strip.of(leak) > 0)), [&](int lane) {
      const Index at = strip.first + lane;
      const Cushion cushion =
          has_lane(mixed, lane) ? medium_.cushion(medium_.cells().mixed->record_at(at))
                                : Cushion{medium_.modulus({strip.cell(lane), at, lane_bit(0)})[0]};
      system.special.push_back({at, std::exchange(system.floor[at], -kInfinity), cushion,
                                cushion.hardest * leak[at], cushion.hardest * spreading[at]});
    });
  });
}

FaceMotion Faces::finish(SoundSystem& system, const Substeps& substeps) {
  motion_.pressure = std::move(system.conductance);
  for (Loan* spent : {&system.stiffness, &system.outflow, &system.growth, &system.floor})
    *spent = {};
  motion_.cell_pressure = Loan(workspace_);
  for_each_strip(grid_, grid_.owned(), [&](const Strip& strip) {
    strip.put(motion_.cell_pressure,
              strip.of(start()) + strip.of(substeps.impulse()) * (1 / motion_.dt));
  });
  grid_.exchange({&motion_.cell_pressure});
  Loan tilts(workspace_, 0);
  for (int a = 0; a < grid_.dimension(); ++a) {
    medium_.write_tilts(a, tilts);
    finish_axis(a, tilts, substeps.moment());
    finish_sides(a, tilts, substeps);
  }
  return std::move(motion_);
}

void Faces::finish_axis(int axis, const RealField& tilts, const RealField& moment) {
  const Index below = -grid_.stride(axis);
  const RealField& cells = motion_.cell_pressure;
  for_each_strip(grid_, widened(grid_.owned(), axis, 0, 1), [&](const Strip& strip) {
    const std::array<Pack, 2> masses = medium_.face_masses(strip, axis, tilts);
    const Pack per_mass = ratio(1.0, masses[0] + masses[1]);
    const Pack slowed = (strip.of(moment) - strip.of(moment, below)) * per_mass;
    strip.put(motion_.travel[axis], select(medium_.aperture(axis, strip.first) > 0,
                                           strip.of(motion_.travel[axis]) - slowed, 0.0));
    std::array pressures{strip.of(cells, below), strip.of(cells)};
    if (const SurfaceJumps* jumps = medium_.context().jumps) {
      pressures[0] += jumps->added(axis, 1, strip.first + below);
      pressures[1] += jumps->added(axis, 0, strip.first);
    }
    strip.put(motion_.pressure[axis],
              (masses[1] * pressures[0] + masses[0] * pressures[1]) * per_mass);
  });
}

// A side bears the weight of the outer part of its cell. An open one also gives that part the
// velocity with which it ends itself.
void Faces::finish_sides(int axis, const RealField& tilts, const Substeps& substeps) {
  const auto outer_mass = [&](const DomainSide& side, const Cell& edge) -> double {
    const Cell above = shifted(edge, axis, side.end());
    return medium_.face_masses({above, grid_.index(above)}, axis, tilts)[1 - side.end()][0];
  };
  RealField& pressure = motion_.pressure[axis];
  close_sides(axis, {&motion_.travel[axis]});
  for (const DomainSide& side : medium_.sides()) {
    if (side.axis != axis) continue;
    const double gravity = side.outward * medium_.context().gravity[axis];
    grid_.for_each(edge_of(grid_, side), [&](const Cell& edge, Index at) {
      pressure[at + side.end() * side.step] =
          motion_.cell_pressure[at] + outer_mass(side, edge) * gravity;
    });
  }
  for (const OpenFace& face : open_) {
    if (face.side->axis != axis) continue;
    const Index at = grid_.index(face.edge);
    const Index own = at + face.side->end() * face.side->step;
    const auto [travel, velocity] = outcome_of(face, substeps);
    motion_.travel[axis][own] = face.side->outward * travel;
    const double gain = velocity - face.side->outward * medium_.state().velocity[axis][at];
    pressure[own] -= outer_mass(*face.side, face.edge) * gain / motion_.dt;
  }
}

// Its travel and its last velocity, both outward.
std::array<double, 2> Faces::outcome_of(const OpenFace& face, const Substeps& substeps) const {
  const Opening& law = face.law;
  const Index at = grid_.index(face.edge);
  const double dt = motion_.dt;
  const double excess = medium_.state().pressure[at] - law.pressure;
  const double impulse = excess * dt + substeps.impulse()[at];
  const double moment = 0.5 * excess * dt * dt + substeps.moment()[at];
  return {dt * (law.velocity + 0.5 * dt * law.acceleration) + impulse / law.impedance +
              law.spreading * moment,
          law.velocity + dt * law.acceleration + (excess + substeps.last_rise(at)) / law.impedance +
              law.spreading * impulse};
}

}  // namespace starstate::long_step
