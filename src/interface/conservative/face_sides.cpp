#include "interface/conservative/face_sides.hpp"

#include <algorithm>
#include <cmath>

#include "flow/dispatch.hpp"
#include "flow/limiters.hpp"
#include "flow/packed_laws.hpp"
#include "interface/conservative/solid_faces.hpp"
#include "interface/conservative/thresholds.hpp"
#include "interface/conservative/wall_slope.hpp"

namespace starstate::conservative {
namespace {

// A group has one state, and nothing lies behind a closed face, so neither gives the usual slope.
bool lacks_slope(const Walls& walls, Index cell, int axis, Index stride) {
  return walls.aperture(cell, axis, 0) == 0 || walls.aperture(cell, axis, 1) == 0 ||
         walls.has_other_host(cell) || walls.has_other_host(cell - stride) ||
         walls.has_other_host(cell + stride);
}

// The predictor takes no pressure below what the cell can exert.
Pack raised(Pack pressure, Pack rise, const SideBlock& sides) {
  return larger(pressure + rise, smaller(pressure, *sides.min_pressure));
}

}  // namespace

struct FaceSides::Line {
  const FlowState& state;
  const Block& block;
  int axis;
  Index stride;
  std::array<Pack, 2> near;  // The densities of the cells below and above.
  double curvature;          // The part of a parabola's bend that counts.
  const SolidLoads* loads;

  Index toward(int end, int cells = 1) const {
    return block.first + (2 * end - 1) * cells * stride;
  }
  Pack velocity_at(Index first) const { return load(&state.velocity[axis][first]); }
  Pack of(const AxisTable& table, int offset = 0) const {
    return along(table, axis, block.place, offset);
  }
};

FaceSides::FaceSides(const InterfaceContext& context, const Constituents& constituents,
                     const Zone& zone, const Mixtures& mixtures)
    : context_(context),
      grid_(context.grid),
      constituents_(constituents),
      zone_(zone),
      mixtures_(mixtures) {
  for (int face = 0; face < 2 * grid_.dimension(); ++face) {
    const Axis& axis = grid_.axis(face / 2);
    const AxisTable blank(axis.cells);
    Parabola& own = parabolas_[face / 2][face % 2] = {blank, blank, blank};
    const int step = 2 * (face % 2) - 1;
    for (int i = -kZoneDepth; i < axis.cells + kZoneDepth; ++i) {
      const std::array width{axis.width[i], axis.width[i + step], axis.width[i + 2 * step]};
      own.first[i] = width[0] / (width[0] + width[1]);
      own.second[i] = width[0] / (width[1] + width[2]);
      own.bend[i] = width[1] / (width[0] + width[1] + width[2]);
    }
  }
}

Pack FaceSides::find(const FaceInput& input, const Block& block, SideBlock& sides) {
  return with_dimension(grid_.dimension(),
                        [&]<int D>() { return find_in<D>(input, block, sides); });
}

Pack FaceSides::exerted_at(const FlowState& state, Index first) const {
  const Pack density = load(&state.density[first]);
  const Pack stored = load(&state.pressure[first]);
  const Pack content(&mixtures_.content()[first], std::experimental::element_aligned);
  Pack exerted = stored;
  double material = 0;
  for (const MaterialLaw& law : context_.laws)
    exerted = select(content == material++, exerted_pressure(law.bounds, density, stored), exerted);
  return exerted;
}

Pack FaceSides::offset_at(const SolidLoads* loads, int axis, Index first) {
  return loads != nullptr ? load(&loads->offset[axis][first]) : Pack(0);
}

// Of a cell with a void. A gas or a vapour would fill it.
double FaceSides::spread_of(Index cell, int heaviest) const {
  const Constituent& own = constituents_[heaviest];
  double filled = 0;
  for (const Piece& piece : mixtures_.store().pieces(mixtures_.record_at(cell))) {
    if (piece.material == heaviest &&
        (!own.is_condensed() || piece.mass < own.law().bounds.vapor_density * piece.volume))
      return 1;
    filled += piece.mass > 0 ? piece.volume : 0;
  }
  return filled;
}

// Sets the acoustics. Returns the relaxed modulus.
Pack FaceSides::describe(const FaceInput& input, const Block& block, SideBlock& sides) const {
  const Pack density = load(&input.state.density[block.first]);
  const Pack stored = load(&input.state.pressure[block.first]);
  const std::uint8_t* content = &mixtures_.content()[block.first];
  const LaneSet used = ~lanes_with(&zone_.moving_faces()[block.first], 0) & kAllLanes;
  sides.density = density;
  sides.has_void = sides.shields_gas = 0;
  sides.spread = Pack(1);
  for_each_value(content, used & ~lanes_with(content, kMixed), [&](int material, LaneSet lanes) {
    const Constituent& own = constituents_[material];
    sides.has_void |= own.is_void() ? lanes : 0;
    sides.modulus.set(lanes, own.is_void() ? 0 : bulk_modulus(own.law(), density, stored, lanes));
    sides.shock_slope.set(lanes, own.shock_slope());
    sides.min_pressure.set(lanes, exerted_pressure(own.law().bounds, density, Pack(-kInfinity)));
    sides.heaviest.set(lanes, material);
  });
  Pack relaxed = *sides.modulus;
  for_each_lane(block.mixed, [&](int lane) {
    const Acoustics& own = input.mixed[block.mixed_number(lane)];
    const LaneSet cell = lane_bit(lane);
    sides.has_void |= own.has_void ? cell : 0;
    sides.shields_gas |= own.shields_gas ? cell : 0;
    sides.modulus.set(cell, own.modulus);
    sides.shock_slope.set(cell, own.shock_slope);
    sides.min_pressure.set(cell, own.min_pressure);
    sides.heaviest.set(cell, own.heaviest);
    if (own.has_void) sides.spread.set(cell, spread_of(block.first + lane, own.heaviest));
    relaxed = select(cell, own.relaxed_modulus, relaxed);
  });
  sides.sound = sqrt(ratio(*sides.modulus, density));
  return relaxed;
}

// The change of the velocity up to the face, on the parabola through a cell and the two ahead of it
// (a line, unless those are of one material). The cell ahead takes the same parabola, and so their
// face has no jump to damp.
Pack FaceSides::change_from_ahead(const Line& line, int end) const {
  const Parabola& parabola = parabolas_[line.axis][end];
  const Index ahead = line.toward(end);
  const Index beyond = line.toward(end, 2);
  const Pack straight =
      line.of(parabola.first) * (line.velocity_at(ahead) - line.velocity_at(line.block.first));
  const Pack next = line.of(parabola.second) * (line.velocity_at(beyond) - line.velocity_at(ahead));
  const std::uint8_t* content = mixtures_.content().data();
  const LaneSet is_one = lanes_alike(content + ahead, content + beyond) &
                         ~lanes_with(content + ahead, kMixed) & ~zone_.buried_lanes(beyond);
  const Pack bend = line.curvature * line.of(parabola.bend);
  return select(is_one, straight - bend * (next - straight), straight);
}

template <class Limit>
void FaceSides::find_velocities(const Line& line, const Limit& limiter, SideBlock& sides) const {
  const Axis& axis = grid_.axis(line.axis);
  const Pack own = line.velocity_at(line.block.first);
  // From the cell to each of its neighbours.
  std::array<Pack, 2> rise;
  for (const int end : {0, 1})
    rise[end] = select(line.near[end] > 0, line.velocity_at(line.toward(end)) - own, 0.0);
  const std::array weights{line.of(axis.lower_slope), line.of(axis.upper_slope)};
  std::array<Pack, 2> change;
  for (const int end : {0, 1})
    change[end] = limiter(-rise[1 - end], rise[end], {weights[1 - end], weights[end]});

  const std::uint8_t* content = &mixtures_.content()[line.block.first];
  const LaneSet is_smooth = lanes_alike(content, content - line.stride) &
                            lanes_alike(content, content + line.stride) &
                            ~lanes_with(content, kMixed);
  const LaneSet has_kink = ~is_smooth & lanes_of(line.near[0] + line.near[1] > 0);
  if (has_kink != 0 && context_.scheme.limiting.kind != Limiter::kNone) {
    const Pack per_whole = 1 / (line.near[0] * line.near[0] + line.near[1] * line.near[1]);
    const std::array share{line.near[0] * line.near[0] * per_whole,
                           line.near[1] * line.near[1] * per_whole};
    const Pack jump = abs(share[0] * rise[0]) + abs(share[1] * rise[1]);
    const Pack slow = kSlowFlow * kSlowFlow * *sides.modulus;
    const Pack slowness = slow / (slow + *sides.density * jump * jump);
    for (const int end : {0, 1}) {
      const Pack heavier = share[end] * change_from_ahead(line, end) -
                           2 * weights[1 - end] * (share[1 - end] * rise[1 - end]);
      change[end] = select(has_kink, change[end] + (heavier - change[end]) * slowness, change[end]);
    }
  }
  for (const int end : {0, 1})
    sides.velocity[line.axis][end] = select(*sides.density > 0, own + change[end], own);
}

template <class Limit>
void FaceSides::find_pressures(const Line& line, Pack pressure, const Limit& limiter,
                               SideBlock& sides) const {
  const AxisTable& width = grid_.axis(line.axis).width;
  const Pack mass = *sides.density * line.of(width);
  if (line.loads != nullptr) pressure += offset_at(line.loads, line.axis, line.block.first);
  std::array<Pack, 2> rise;
  std::array<Pack, 2> by_mass;  // The rise over the cell's own mass.
  for (const int end : {0, 1}) {
    rise[end] = exerted_at(line.state, line.toward(end)) +
                offset_at(line.loads, line.axis, line.toward(end)) - pressure;
    if (context_.jumps != nullptr)
      rise[end] -= context_.jumps->rise(line.axis, end, line.block.first);
    by_mass[end] = 2 * mass * rise[end] / (mass + line.near[end] * line.of(width, 2 * end - 1));
  }
  for (const int end : {0, 1}) {
    const Pack change = limiter(-by_mass[1 - end], by_mass[end], {0.25, 0.25});
    const Pack most = abs(rise[end]);
    sides.pressure[line.axis][end] = select(
        *sides.density > 0,
        larger(pressure + smaller(larger(change, -most), most), *sides.min_pressure), pressure);
  }
}

// Returns the pressure at the cell's own centre, from that at its host's.
[[gnu::noinline]] double FaceSides::flatten_at_wall(const FlowState& state, const ZoneCell& cell,
                                                    double pressure, SideBlock& sides) const {
  const Walls& walls = *zone_.walls();
  const int lane = cell.slot.lane;
  const Vec3 weight = sides.density[lane] * context_.gravity;
  pressure += dot(weight, walls.offset_from_host(cell.place));
  const auto offset = [&](int axis) -> double {
    return offset_at(mixtures_.loads(), axis, cell.index)[0];
  };
  for (int a = 0; a < grid_.dimension(); ++a) {
    if (!lacks_slope(walls, cell.index, a, grid_.stride(a))) continue;
    WallSlope slope;
    if (context_.scheme.limiting.kind != Limiter::kNone && !walls.has_other_host(cell.index))
      slope = wall_slope(grid_, walls, state, cell.place, a);
    for (const int end : {0, 1}) {
      const int toward = 2 * end - 1;
      sides.velocity[a][end][lane] =
          state.velocity[a][cell.index] - (slope.side == -toward ? slope.change : 0);
      sides.pressure[a][end][lane] = std::max(
          pressure + offset(a) + 0.5 * toward * weight[a] * grid_.axis(a).width[cell.place[a]],
          sides.min_pressure[lane]);
    }
  }
  return pressure;
}

template <int D>
[[gnu::flatten]] Pack FaceSides::find_in(const FaceInput& input, const Block& block,
                                         SideBlock& sides) {
  const FlowState& state = input.state;
  const SolidLoads* loads = mixtures_.loads();
  const Pack relaxed_modulus = describe(input, block, sides);
  Pack pressure = exerted_at(state, block.first);
  sides.is_cavitated = lanes_of(load(&state.pressure[block.first]) < pressure);
  with_limiter(context_.scheme.limiting, [&](const auto& limiter) {
    for (int a = 0; a < D; ++a) {
      const Index stride = grid_.stride(a);
      const double* density = &state.density[block.first];
      const Line line{state,
                      block,
                      a,
                      stride,
                      {load(density - stride), load(density + stride)},
                      input.prediction > 0 ? kPredictedCurvature : 1,
                      loads};
      find_velocities(line, limiter, sides);
      find_pressures(line, pressure, limiter, sides);
    }
  });
  for_each_lane(block.walled, [&](int lane) {
    pressure[lane] = flatten_at_wall(state, block.cell(lane), pressure[lane], sides);
  });

  std::array<Pack, 3> gain{};
  if (input.prediction > 0) {
    const LaneSet is_stiff = ~sides.is_cavitated | block.mixed;
    const Pack rise =
        select(is_stiff, -input.prediction * relaxed_modulus * divergence<D>(block, sides), 0.0);
    pressure = raised(pressure, rise, sides);
    for (int a = 0; a < D; ++a) {
      gain[a] = input.prediction * acceleration(block, sides, a);
      for (const int end : {0, 1}) {
        sides.velocity[a][end] += gain[a];
        sides.pressure[a][end] = raised(*sides.pressure[a][end], rise, sides);
      }
    }
  }
  if (loads != nullptr) {
    pressure =
        hold_sides(context_, *loads, block, pressure + offset_at(loads, D - 1, block.first), sides);
  }
  for (int face = 0; context_.jumps != nullptr && face < 2 * D; ++face)
    sides.pressure[face / 2][face % 2] += context_.jumps->added(face / 2, face % 2, block.first);
  for_each_lane(block.walled, [&](int lane) {
    FaceSide center = sides.side(lane, 0, 0, mixtures_.content()[block.first + lane]);
    center.pressure = pressure[lane];
    if (loads != nullptr && loads->bearing[block.first + lane] > 0)
      center = softened(center, relaxed_modulus[lane], 1);
    walled_.push_back({center, {gain[0][lane], gain[1][lane], gain[2][lane]}});
  });
  return pressure;
}

template <int D>
Pack FaceSides::divergence(const Block& block, const SideBlock& sides) const {
  Pack sum = 0;
  for (int a = 0; a < D; ++a) {
    const Axis& axis = grid_.axis(a);
    sum += along(axis.upper_weight, a, block.place) * *sides.velocity[a][1] -
           along(axis.lower_weight, a, block.place) * *sides.velocity[a][0];
  }
  return sum;
}

Pack FaceSides::acceleration(const Block& block, const SideBlock& sides, int axis) const {
  const Pack push = (*sides.pressure[axis][0] - *sides.pressure[axis][1]) *
                    along(grid_.axis(axis).inverse_width, axis, block.place);
  return select(*sides.density > 0, context_.gravity[axis] + push / *sides.density, 0.0);
}

}  // namespace starstate::conservative
