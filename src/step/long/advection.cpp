#include "step/long/advection.hpp"

#include "flow/dispatch.hpp"

namespace starstate::long_step {
namespace {

constexpr int kReach = 2;  // Of a face's stencil.

}  // namespace

Advection::Advection(const Medium& medium, const FaceMotion& faces, const LongStepMap& map,
                     Workspace& workspace)
    : medium_(medium),
      grid_(medium.grid()),
      faces_(faces),
      map_(map),
      density_(workspace),
      heat_(workspace) {
  for (int a = 0; a < grid_.dimension(); ++a) velocity_[a] = Loan(workspace);
}

void Advection::hand_back(int axis, CellAmounts& cells) {
  with_dimension(grid_.dimension(), [&]<int D>() {
    find_states<D>(cells);
    fill_ghosts(axis, cells.volume);
    book_sides<D>(axis, cells.volume);
    hand_on<D>(axis, cells);
  });
}

template <int D>
void Advection::find_states(const CellAmounts& cells) {
  for_each_strip(grid_, grid_.owned(), [&](const Strip& strip) {
    const Pack per_mass = ratio(1.0, strip.of(cells.mass));
    const Pack per_volume = ratio(1.0, strip.of(cells.volume));
    Pack twice_kinetic = 0;
    for (int a = 0; a < D; ++a) {
      const Pack velocity = strip.of(cells.momentum[a]) * per_mass;
      twice_kinetic += strip.of(cells.momentum[a]) * velocity;
      strip.put(velocity_[a], velocity - 0.5 * strip.of(cells.kick[a]));
    }
    strip.put(density_, strip.of(cells.mass) * per_volume);
    strip.put(heat_, (strip.of(cells.energy) - 0.5 * twice_kinetic) * per_volume);
  });
}

// What enters through an open side has the state that the side gave its ghost as the step began.
void Advection::fill_ghosts(int axis, RealField& volume) {
  std::vector<RealField*> all{&volume, &density_, &heat_};
  for (int a = 0; a < grid_.dimension(); ++a) all.push_back(&velocity_[a]);
  grid_.exchange(all);
  for (DomainSide side : medium_.sides()) {
    if (side.axis != axis) continue;
    side.edge = edge_of(grid_, side);
    for (int layer = 1; layer <= kReach; ++layer) {
      for (RealField* field : all) {
        const double sign = side.mirrors() && field == &velocity_[axis] ? -1 : 1;
        side.repeat(grid_, *field, {layer, layer}, sign);
      }
    }
    if (side.is_open())
      grid_.for_each(side.edge, [&](const Cell& /*cell*/, Index at) { let_in(side, at); });
  }
}

void Advection::let_in(const DomainSide& side, Index edge) {
  const int material = medium_.cells().content[edge + side.step];
  if (material == kMixed || medium_.context().materials[material].is_void) return;
  const Primitive state = medium_.state().at(edge + side.step);
  const double heat =
      medium_.context().laws[material].energy_density({state.density, {}, state.pressure});
  for (int layer = 1; layer <= kReach; ++layer) {
    const Index ghost = edge + layer * side.step;
    density_[ghost] = state.density;
    heat_[ghost] = heat;
    for (int a = 0; a < grid_.dimension(); ++a) velocity_[a][ghost] = state.velocity[a];
  }
}

// Zero for a face that the interface method moves.
Pack Advection::travel_at(const Strip& strip, int axis, int side) const {
  const LaneSet moves = lanes_with_bit(word_of(&map_.moving_faces[strip.first]), 2 * axis + side);
  return select(strip.within & ~moves, strip.of(faces_.travel[axis], side * grid_.stride(axis)),
                0.0);
}

// Through the lower (0) or upper (1) faces of the strip. Both cells of a face find the same.
template <int D>
Advection::Slab<D> Advection::slab_at(const Strip& strip, int axis, int side,
                                      const RealField& volume) const {
  const Index stride = grid_.stride(axis);
  const Index face = side * stride;
  const Pack travel = travel_at(strip, axis, side);
  const PackMask rises = travel > 0;
  const Axis& own = grid_.axis(axis);
  const Pack depth = abs(travel) *
                     select(rises, along(own.upper_weight, axis, strip.place, side - 1),
                            along(own.lower_weight, axis, strip.place, side)) /
                     select(rises, strip.of(volume, face - stride), strip.of(volume, face));
  const Pack middle = 0.5 * (1 - depth);
  const auto value = [&](const RealField& field) {
    const Pack below = strip.of(field, face - stride);
    const Pack above = strip.of(field, face);
    const Pack giver = select(rises, below, above);
    const Pack behind =
        select(rises, strip.of(field, face - 2 * stride), strip.of(field, face + stride));
    const Pack slope = central_slope(giver - behind, select(rises, above, below) - giver);
    return select(travel != 0, giver + middle * slope, 0.0);
  };
  Slab<D> slab{travel, travel * value(density_)};
  Pack twice_kinetic = 0;
  for (int a = 0; a < D; ++a) {
    const Pack velocity = value(velocity_[a]);
    slab[kMomentum + a] = slab[kMass] * velocity;
    twice_kinetic += slab[kMomentum + a] * velocity;
  }
  slab[kTotalEnergy] = travel * value(heat_) + 0.5 * twice_kinetic;
  return slab;
}

// Each face is worked out once, as the upper one of a cell that has not yet changed.
template <int D>
void Advection::hand_on(int axis, CellAmounts& cells) {
  const Axis& own = grid_.axis(axis);
  const int strips_in_row = (grid_.axis(0).cells + kLanes - 1) / kLanes;
  std::vector<Slab<D>> behind(axis == 0 ? 1
                                        : strips_in_row * (axis == 1 ? 1 : grid_.axis(1).cells));
  for_each_strip(grid_, grid_.owned(), [&](const Strip& strip) {
    Slab<D>& last =
        behind[axis == 0 ? 0
                         : strip.place[0] / kLanes + (axis - 1) * strip.place[1] * strips_in_row];
    const Slab<D> upper = slab_at<D>(strip, axis, 1, cells.volume);
    Slab<D> lower;
    if (strip.place[axis] == 0) {
      lower = slab_at<D>(strip, axis, 0, cells.volume);
    } else {
      for (std::size_t n = 0; n < lower.size(); ++n) lower[n] = across(axis, 0, upper[n], last[n]);
    }
    last = upper;
    const Pack below = along(own.lower_weight, axis, strip.place);
    const Pack above = along(own.upper_weight, axis, strip.place);
    const auto add = [&](RealField& field, int n) {
      strip.put(field, strip.of(field) + (below * lower[n] - above * upper[n]));
    };
    add(cells.volume, kVolume);
    add(cells.mass, kMass);
    add(cells.energy, kTotalEnergy);
    for (int a = 0; a < D; ++a) add(cells.momentum[a], kMomentum + a);
    if (map_.mass_fluxes == nullptr) return;
    strip.put((*map_.mass_fluxes)[axis], lower[kMass]);
    strip.put((*map_.mass_fluxes)[axis], upper[kMass], grid_.stride(axis));
  });
}

template <int D>
void Advection::book_sides(int axis, const RealField& volume) const {
  Amounts& entered = medium_.context().books.ledger.sides;
  for (const DomainSide& side : medium_.sides()) {
    if (side.axis != axis || side.mirrors()) continue;
    for_each_strip(grid_, edge_of(grid_, side), [&](const Strip& strip) {
      const Slab<D> slab = slab_at<D>(strip, axis, side.end(), volume);
      for_each_lane(lanes_of(slab[kMass] != 0), [&](int lane) {
        const double area = grid_.face_area(shifted(strip.cell(lane), axis, side.end()), axis);
        Vec3 momentum;
        for (int a = 0; a < D; ++a) momentum[a] = slab[kMomentum + a][lane];
        entered.add(medium_.cells().content[strip.first + lane], -side.outward * area,
                    conserved_of(slab[kMass][lane], momentum, slab[kTotalEnergy][lane]));
      });
    });
  }
}

}  // namespace starstate::long_step
