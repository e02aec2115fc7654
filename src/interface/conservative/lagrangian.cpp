#include "interface/conservative/lagrangian.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "flow/packed_laws.hpp"
#include "interface/conservative/thresholds.hpp"

namespace starstate::conservative {

Lagrangian::Lagrangian(const InterfaceContext& context, const LagrangianParts& parts)
    : context_(context),
      dimension_(context.grid.dimension()),
      constituents_(parts.constituents),
      mixtures_(parts.mixtures),
      zone_(parts.zone),
      cells_(parts.cells),
      equilibrium_(constituents_),
      faces_(context, constituents_, zone_, mixtures_, parts.surroundings),
      walls_(context, zone_) {}

void Lagrangian::begin_step() {
  faces_.begin_step();
  walls_.begin_step();
  equilibrium_.brace(mixtures_.solids());
  progress_ = 0;
  acoustics_.clear();
  for (const Block& block : zone_.blocks()) {
    for_each_lane(block.mixed, [&](int lane) {
      acoustics_.push_back(mixtures_.record_at(block.first + lane).acoustics);
    });
  }
}

double Lagrangian::move_faces(const Stage& stage) {
  if (stage.is_first()) begin_step();
  progress_ = (1 - stage.base_weight) * (progress_ + 1);
  faces_.solve({stage.input, acoustics_, stage.prediction, stage.is_last ? stage.dt : 0});
  walls_.solve(faces_.sides().walled(), stage.input, false);
  for (int a = 0; a < dimension_; ++a) {
    FaceArrays& faces = faces_.across_axis(a);
    for (std::size_t n = 0; n < faces.travel.size(); ++n) {
      const Pack so_far = stage.is_first() ? Pack(0) : *faces.travel[n];
      faces.travel[n] = (1 - stage.base_weight) * (so_far + stage.dt * *faces.velocity[n]);
    }
  }
  for (const Block& block : zone_.blocks()) {
    if (block.border == kNone) continue;
    BorderBlock& border = zone_.border().blocks()[block.border];
    border.pressure = faces_.own_pressure(block.number);
    if (stage.is_first()) border.mass = load(&context_.state.density[block.first]);
  }
  const double overshoot = std::max(find_crushed_cells(), stage.dt * faces_.wave_rate());
  hold_faces(stage);
  return overshoot;
}

// The part of each cell that its pieces would leave at their highest densities.
Pack Lagrangian::free_room(const Block& block) const {
  const Pack density = load(&context_.state.density[block.first]);
  Pack least = 0;
  for_each_value(&mixtures_.content()[block.first], block.cells & ~block.mixed,
                 [&](int material, LaneSet lanes) {
                   const double densest = constituents_[material].law().bounds.max_density;
                   if (densest < kInfinity) least = select(lanes, density / densest, least);
                 });
  for_each_lane(block.mixed, [&](int lane) {
    const CellRecord& record = mixtures_.record_at(block.first + lane);
    least =
        select(lane_bit(lane), equilibrium_.least_volume(mixtures_.store().pieces(record)), least);
  });
  return larger(1 - least, 0.0);
}

// The part of each cell that matter fills.
Pack Lagrangian::filled_part(const Block& block) const {
  Pack filled = select(zone_.void_lanes(&mixtures_.content()[block.first]), 0.0, 1.0);
  for_each_lane(block.mixed, [&](int lane) {
    const CellRecord& record = mixtures_.record_at(block.first + lane);
    if (!record.acoustics.has_void) return;
    double volume = 0;
    for (const Piece& piece : mixtures_.store().pieces(record))
      volume += piece.mass > 0 ? piece.volume : 0;
    filled = select(lane_bit(lane), volume, filled);
  });
  return filled;
}

// Returns the largest loss of volume, over what a step may take. A void may close altogether. A cut
// cell's share of its group may be half of what its faces would have, and a wall may squeeze it by
// any part.
[[gnu::flatten]] double Lagrangian::find_crushed_cells() {
  crushed_.clear();
  Pack overshoot = 0;
  for (const Block& block : zone_.blocks()) {
    const auto [inward, outward] = faces_.swept_volumes(block);
    const Pack yielding = 1 - (1 - kDeepestSqueeze) * filled_part(block);
    const Pack own = larger(inward * (1 / kMostSwept), (inward - outward) / yielding);
    overshoot =
        select(block.owned, larger(select(block.walled, 0.5 * inward, own), overshoot), overshoot);
    const Pack growth = progress_ * walls_.growth(block);
    const Pack most = larger(smaller(kMostSwept + smaller(growth, 0.0),
                                     outward + growth + kMostSwept * free_room(block)),
                             0.0);
    for_each_lane(block.cells & lanes_of(inward > most), [&, taken = inward](int lane) {
      crushed_.emplace_back(block.cell(lane), most[lane] / taken[lane]);
    });
  }
  return hmax(overshoot);
}

// The last resort, where no shorter step helps or none may be taken: faces that would crush a cell
// are slowed. They then do less work too, on both their sides.
void Lagrangian::hold_faces(const Stage& stage) {
  for (const auto& [cell, allowed] : crushed_) {
    if (cell.is_owned) context_.books.repairs.count_at(Repair::kHeldFace, cell.index);
    for (int face = 0; face < 2 * dimension_; ++face) {
      const auto [block, lane] = faces_.slot_of(cell.index, face / 2, face % 2);
      FaceArrays& faces = faces_.across_axis(face / 2);
      double& travel = faces.travel[block][lane];
      if ((1 - 2 * (face % 2)) * travel <= 0) continue;
      const double excess = (1 - allowed) * travel;
      travel -= excess;
      faces.power[block][lane] -=
          faces.pressure[block][lane] * excess / ((1 - stage.base_weight) * stage.dt);
    }
  }
}

[[gnu::flatten]] void Lagrangian::advance(const Stage& stage) {
  walls_.apply(stage);
  book_sides(stage);
  if (stage.is_last && mixtures_.solids() != nullptr) strain_solids(stage.dt);
  cells_.clear();
  if (!stage.is_last) changes_.resize(zone_.size());
  std::span<const Conserved> at_walls = walls_.rates();
  for (const Block& block : zone_.blocks()) {
    const Block& ahead = zone_.ahead_of(block);
    for (const auto quantity : {&FaceArrays::pressure, &FaceArrays::power, &FaceArrays::travel})
      faces_.prefetch_faces(quantity, ahead);
    if (ahead.border != kNone) prefetch(&zone_.border().blocks()[ahead.border]);
    prefetch(&cells_.totals(ahead.number));
    cells_.load(block, mixtures_);
    Rates rates = rates_of(block, at_walls);
    if (block.owned != 0) {
      if (context_.jumps != nullptr) add_surface_tension(block, stage, rates);
      if (dot(context_.gravity, context_.gravity) > 0) add_gravity(block, stage, rates);
      complete_cells(block, changes_of(block, stage, rates), stage);
    }
    cells_.sum_up(block.number);
    if (!stage.is_last) write_pure_cells(block, stage);
  }
  if (!stage.is_last) exchange_acoustics();
}

[[gnu::noinline, gnu::flatten]] void Lagrangian::strain_solids(double dt) {
  SolidLoads& loads = mixtures_.solids()->loads();
  for (const Block& block : zone_.blocks()) {
    for (int a = 0; a < dimension_; ++a) {
      double* velocity = &loads.faces[a].velocity[block.first];
      const PackMask is_near = load(&loads.bearing[block.first]) > 0 ||
                               load(&loads.bearing[block.first - context_.grid.stride(a)]) > 0;
      store(velocity, faces_.of(&FaceArrays::travel, block, a, 0) * (1 / dt), is_near);
    }
    if ((block.mixed | block.walled) != 0) store(&loads.growth[block.first], volumes(block) - 1);
  }
  mixtures_.solids()->strain();
}

Pack Lagrangian::volumes(const Block& block) const {
  const SweptVolumes swept = faces_.swept_volumes(block);
  return 1 + (swept.outward - swept.inward) + progress_ * walls_.growth(block);
}

void Lagrangian::complete_cells(const Block& block, const Rates& changes, const Stage& stage) {
  const Pack volume = volumes(block);
  apply_changes(block, changes, volume);
  cells_.totals(block.number).pressure = load(&stage.input.pressure[block.first]);
  for_each_lane(block.owned & block.mixed,
                [&](int lane) { close_mixed_cell(block.cell(lane), volume[lane], stage); });
}

[[gnu::flatten]] void Lagrangian::take_over(const LongStepResult& result) {
  FlowState& state = context_.state;
  const Stage stage{state, state, state, 0, result.dt, 1, 0, true};
  progress_ = 1;
  faces_.take_travel(result);
  push_on_walls(result, stage);
  cells_.clear();
  std::span<const Conserved> at_walls = walls_.rates();
  for (const Block& block : zone_.blocks()) {
    cells_.load(block, mixtures_);
    Rates changes = rates_at_walls(block, at_walls);
    const TotalBlock& start = cells_.totals(block.number);
    const auto add = [&](int v, const RealField& now, const Lanes& before) {
      changes[v] = result.dt * changes[v] + (load(&now[block.first]) - *before);
    };
    add(0, result.mass, start.mass);
    add(kEnergy, result.energy, start.energy);
    for (int a = 0; a < dimension_; ++a) add(1 + a, *result.momentum[a], start.momentum[a]);
    if (block.owned != 0) complete_cells(block, changes, stage);
    cells_.sum_up(block.number);
  }
}

void Lagrangian::push_on_walls(const LongStepResult& result, const Stage& stage) {
  std::vector<WalledSide> fluids;
  for (const ZoneCell& cell : zone_.walled_cells()) {
    const int content = mixtures_.content()[cell.index];
    const Primitive start = context_.state.at(cell.index);
    FaceSide& fluid = fluids.emplace_back().center;
    fluid = {content, start.density, 0, result.pressure[cell.index]};
    if (content == kMixed) {
      fluid.acoustics = mixtures_.record_at(cell.index).acoustics;
    } else if (const Constituent& own = constituents_[content]; !own.is_void()) {
      fluid.acoustics = own.acoustics(start.density, own.law().bulk_modulus(start));
    }
  }
  walls_.solve(fluids, context_.state, true);
  walls_.apply(stage);
}

// Takes the block's walled cells off the front of `at_walls`.
Lagrangian::Rates Lagrangian::rates_at_walls(const Block& block,
                                             std::span<const Conserved>& at_walls) {
  Rates rates{};
  for_each_lane(block.walled, [&](int lane) {
    for (int v = 0; v < kVariables; ++v) rates[v][lane] = at_walls.front()[v];
    at_walls = at_walls.subspan(1);
  });
  return rates;
}

// As in the update kernel, the cell's own pressure is taken off as the geometric source.
Lagrangian::Rates Lagrangian::rates_of(const Block& block,
                                       std::span<const Conserved>& at_walls) const {
  Rates rates = rates_at_walls(block, at_walls);
  if (block.border != kNone) {
    for (int v = 0; v < kVariables; ++v)
      rates[v] = select(block.walled, rates[v], *zone_.border().blocks()[block.border].rate[v]);
  }
  const Pack own = faces_.own_pressure(block.number);
  for (int a = 0; a < dimension_; ++a) {
    std::array<Pack, 2> push;
    std::array<Pack, 2> work;
    for (const int side : {0, 1}) {
      const Pack weight = zone_.weights(block, a, side);
      push[side] = weight * (faces_.of(&FaceArrays::pressure, block, a, side) - own);
      work[side] = weight * faces_.of(&FaceArrays::power, block, a, side);
    }
    rates[1 + a] += push[0] - push[1];
    rates[kEnergy] += work[0] - work[1];
  }
  if (const SolidLoads* loads = mixtures_.loads()) {
    for (int a = 0; a < dimension_; ++a) rates[1 + a] += load(&loads->force[a][block.first]);
    rates[kEnergy] += load(&loads->power[block.first]);
  }
  return rates;
}

// It acts on the stage's input, or on the cell as the predictor's time finds it.
void Lagrangian::add_gravity(const Block& block, const Stage& stage, Rates& rates) const {
  const TotalBlock& start = cells_.totals(block.number);
  const auto change = [&](int v) {
    return stage.is_first() ? stage.prediction * rates[v] : *changes_[block.number][v];
  };
  const Pack mass = *start.mass + change(0);
  Rates gains{};
  for (int a = 0; a < dimension_; ++a) {
    rates[1 + a] += gains[1 + a] = mass * context_.gravity[a];
    gains[kEnergy] += (*start.momentum[a] + change(1 + a)) * context_.gravity[a];
  }
  rates[kEnergy] += gains[kEnergy];
  book(context_.books.ledger.gravity, block, stage.duration(), gains);
}

// Takes back what was added to the cells' pressures at their faces: see SurfaceJumps.
[[gnu::noinline]] void Lagrangian::add_surface_tension(const Block& block, const Stage& stage,
                                                       Rates& rates) const {
  Rates gains{};
  for (int a = 0; a < dimension_; ++a) {
    std::array<Pack, 2> pull;
    std::array<Pack, 2> work;
    for (const int side : {0, 1}) {
      pull[side] = zone_.weights(block, a, side) * context_.jumps->added(a, side, block.first);
      work[side] = pull[side] * faces_.of(&FaceArrays::velocity, block, a, side);
    }
    rates[1 + a] += gains[1 + a] = pull[1] - pull[0];
    gains[kEnergy] += work[1] - work[0];
  }
  rates[kEnergy] += gains[kEnergy];
  book(context_.books.ledger.surface_tension, block, stage.duration(), gains);
}

void Lagrangian::book(Amounts& account, const Block& block, double time, const Rates& rates) const {
  const Grid& grid = context_.grid;
  const Pack volume = zone_.capacities(block.first) * load(&grid.axis(0).measure[block.place[0]]);
  Conserved sums{};
  for (int v = 1; v < kVariables; ++v)
    sums[v] = reduce(select(block.owned, volume * rates[v], 0.0));
  account.add(0, time * grid.axis(1).measure[block.place[1]] * grid.axis(2).measure[block.place[2]],
              sums);
}

Lagrangian::Rates Lagrangian::changes_of(const Block& block, const Stage& stage,
                                         const Rates& rates) {
  Rates changes;
  for (int v = 0; v < kVariables; ++v) {
    const Pack so_far = stage.is_first() ? Pack(0) : *changes_[block.number][v];
    changes[v] = (1 - stage.base_weight) * (so_far + stage.dt * rates[v]);
    if (!stage.is_last) changes_[block.number][v] = changes[v];
  }
  return changes;
}

// Completes the pure cells. Only they have faces that pass mass.
void Lagrangian::apply_changes(const Block& block, const Rates& changes, Pack volume) {
  TotalBlock& total = cells_.totals(block.number);
  const Pack mass = *total.mass + changes[0];
  Pack momentum_squared = 0;
  for (int a = 0; a < dimension_; ++a) {
    total.momentum[a].set(block.owned, *total.momentum[a] + changes[1 + a]);
    momentum_squared += *total.momentum[a] * *total.momentum[a];
  }
  total.energy.set(block.owned, *total.energy + changes[kEnergy]);
  const Pack heat = *total.energy - 0.5 * ratio(momentum_squared, mass);
  cells_.for_each_layer(block.number, [&](int /*material*/, int number) {
    Layer& layer = cells_.layer_at(number);
    const LaneSet lanes = block.owned & ~block.mixed & lanes_of(*layer.volume > 0);
    layer.volume.set(lanes, volume);
    layer.mass.set(lanes, mass);
    layer.energy.set(lanes, heat);
  });
}

// No face reads the acoustics of the last stage.
[[gnu::noinline]] void Lagrangian::close_mixed_cell(const ZoneCell& cell, double volume,
                                                    const Stage& stage) {
  CellRecord record = cells_.read(cell.slot, pieces_);
  record.cell = cell.index;
  if (stage.is_last) {
    if (const SolidMechanics* solids = mixtures_.solids())
      volume -= solids->resize(cell.index, pieces_);
    equilibrium_.relax(record, pieces_, volume);
  } else {
    equilibrium_.close(record, pieces_, volume);
    acoustics_[zone_.block(cell.slot.block).mixed_number(cell.slot.lane)] = record.acoustics;
    Primitive mean = record.mean_state();
    mean.pressure = std::max(mean.pressure, record.acoustics.min_pressure);
    stage.result.set(cell.index, mean);
  }
  if (!(record.mass >= 0) || !std::isfinite(record.pressure)) {
    context_.books.repairs.fail(cell.index, mixtures_.record_at(cell.index).mean_state(),
                                "its pieces have no valid state");
  }
  cells_.write(cell.slot, record, std::span(pieces_).first(record.count));
}

void Lagrangian::write_pure_cells(const Block& block, const Stage& stage) {
  const TotalBlock& total = cells_.totals(block.number);
  if (block.border != kNone) zone_.border().blocks()[block.border].mass = total.mass;
  const auto write = [&](int material, LaneSet lanes) {
    const Constituent& own = constituents_[material];
    const Pack density = smaller(*total.mass / *total.volume, own.law().bounds.max_density);
    const Pack heat = *cells_.layer(block.number, material).energy / *total.volume;
    const PackMask mask = mask_of(lanes);
    store(&stage.result.density[block.first], density, mask);
    store(&stage.result.pressure[block.first],
          own.is_void() ? 0 : pressure_of_energy(own.law(), density, heat, lanes), mask);
    for (int a = 0; a < dimension_; ++a)
      store(&stage.result.velocity[a][block.first], ratio(*total.momentum[a], *total.mass), mask);
  };
  for_each_value(&mixtures_.content()[block.first], block.owned & ~block.mixed, write);
}

void Lagrangian::book_sides(const Stage& stage) const {
  for (int a = 0; a < dimension_; ++a) {
    for (const auto& [edge, end] : zone_.side_faces(a)) {
      const auto [block, lane] = faces_.slot_of(edge.index, a, end);
      const FaceArrays& faces = faces_.across_axis(a);
      const double area = zone_.aperture(edge.index, a, end) *
                          context_.grid.face_area(shifted(edge.place, a, end), a);
      context_.books.ledger.sides.add(
          0, (1 - 2 * end) * stage.duration() * area,
          conserved_of(0, faces.pressure[block][lane] * unit_vector(a), faces.power[block][lane]));
    }
  }
}

void Lagrangian::exchange_acoustics() {
  const auto acoustics_of = [&](const ZoneCell& cell) {
    return std::span(&acoustics_[zone_.block(cell.slot.block).mixed_number(cell.slot.lane)], 1);
  };
  zone_.exchange(
      &Block::mixed,
      [&](RecordHalo& halo, const ZoneCell& cell) {
        halo.post(cell.place, std::as_bytes(acoustics_of(cell)), {});
      },
      [&](const ZoneCell& ghost, std::span<const std::byte> bytes) {
        std::ranges::copy(bytes, std::as_writable_bytes(acoustics_of(ghost)).begin());
      });
}

}  // namespace starstate::conservative
