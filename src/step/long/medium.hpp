// The fluid as a long step finds it, a SIMD vector of cells at a time: how open the faces are, what
// mass each has to move, and how stiff the cells are.
#pragma once

#include <vector>

#include "flow/lanes.hpp"
#include "flow/packs.hpp"
#include "interface/method.hpp"

namespace starstate::long_step {

/// Some cells of a row. The lanes that are not `within` lie beyond the box that is being visited.
struct Strip {
  Cell place{};
  Index first = 0;
  LaneSet within = 0;

  Pack of(const RealField& field, Index offset = 0) const { return load(&field[first + offset]); }
  /// Leaves the other lanes as they are.
  void put(RealField& field, Pack value, Index offset = 0) const {
    // Unlike the library's vectors this one aliases only numbers, so pointers stay in registers.
    using Numbers [[gnu::vector_size(sizeof(Pack)), gnu::aligned(sizeof(double))]] = double;
    if (within != kAllLanes) value = select(within, value, of(field, offset));
    *reinterpret_cast<Numbers*>(&field[first + offset]) = std::bit_cast<Numbers>(value);
  }
  Cell cell(int lane) const { return shifted(place, 0, lane); }
};

template <class Visit>
[[gnu::flatten]] void for_each_strip(const Grid& grid, const Box& box, Visit&& visit) {
  for (int k = box.begin[2]; k < box.end[2]; ++k) {
    for (int j = box.begin[1]; j < box.end[1]; ++j) {
      const Index row = grid.index({0, j, k});
      const int end = box.end[0];
      for (int i = box.begin[0]; i < end; i += kLanes)
        visit(Strip{{i, j, k}, row + i, end - i >= kLanes ? kAllLanes : lane_bit(end - i) - 1});
    }
  }
}

/// The box with more cells below and above along an axis.
inline Box widened(Box box, int axis, int below, int above) {
  box.begin[axis] -= below;
  box.end[axis] += above;
  return box;
}

/// The owned cells that lie on a side.
inline Box edge_of(const Grid& grid, const DomainSide& side) {
  return widened(side.faces(grid), side.axis, side.end(), -side.end());
}

/// How a mixed cell answers a squeeze. Its gas or void gives way first, and then the rest resists.
struct Cushion {
  double hardest = 0;  ///< rho c^2 of the cell once they are gone.
  double soft = 0;     ///< Their part of its volume. Zero if it is no softer with them.
  double gas = 0;      ///< rho c^2 of the gas itself. Zero with a void or a cavity.
};

class Medium {
 public:
  /// What the context and the occupancy refer to must outlive it.
  Medium(const InterfaceContext& context, const Occupancy& cells)
      : context_(context), cells_(cells), sides_(context.grid, context.boundaries) {}

  const InterfaceContext& context() const { return context_; }
  const Grid& grid() const { return context_.grid; }
  const FlowState& state() const { return context_.state; }
  const Occupancy& cells() const { return cells_; }
  const std::vector<DomainSide>& sides() const { return sides_.all(); }

  LaneSet mixed(const Strip& strip) const {
    return strip.within & lanes_with(&cells_.content[strip.first], kMixed);
  }
  /// Calls visit(material, lanes) for the pure cells that are no void.
  template <class Visit>
  void for_each_matter(const Strip& strip, Visit&& visit) const {
    for_each_value(&cells_.content[strip.first], strip.within & ~mixed(strip),
                   [&](int material, LaneSet lanes) {
                     if (!context_.materials[material].is_void) visit(material, lanes);
                   });
  }

  /// The open part of the lower faces of the cells from `first` on.
  Pack aperture(int axis, Index first) const {
    if (cells_.walls == nullptr) return 1;
    return select(buried(first) | buried(first - grid().stride(axis)), 0.0,
                  load(&cells_.walls->cuts().aperture[axis][first]));
  }
  LaneSet buried(Index first) const {
    return cells_.walls != nullptr ? lanes_with(&cells_.walls->kinds()[first], Walls::kBuried) : 0;
  }
  /// The pure cells away from every interface and wall. The rest tremble as a surface crosses them.
  LaneSet plain(const Strip& strip, const ByteField& moving_faces) const {
    return strip.within & lanes_with(&moving_faces[strip.first], 0) & ~buried(strip.first);
  }
  /// The part of each cell's volume that its fluid stands for.
  Pack capacity(const Strip& strip) const {
    return cells_.walls != nullptr ? strip.of(cells_.walls->capacity()) : Pack(1);
  }
  /// The open area of the lower (0) or upper (1) faces, over the volume of the cells' fluid.
  Pack weight(const Strip& strip, int axis, int side) const {
    const Axis& own = grid().axis(axis);
    const Pack whole = along(side == 0 ? own.lower_weight : own.upper_weight, axis, strip.place);
    if (cells_.walls == nullptr) return whole;
    return ratio(whole * aperture(axis, strip.first + side * grid().stride(axis)), capacity(strip));
  }
  /// Of the mesh's cells.
  Pack volume(const Strip& strip) const {
    return along(grid().axis(0).measure, 0, strip.place) *
           (grid().axis(1).measure[strip.place[1]] * grid().axis(2).measure[strip.place[2]]);
  }
  /// The open area of the lower faces.
  Pack area(const Strip& strip, int axis) const {
    const auto factor = [&](int a) {
      return along(a == axis ? grid().axis(a).area : grid().axis(a).measure, a, strip.place);
    };
    return factor(0) * (factor(1) * factor(2)) * aperture(axis, strip.first);
  }
  /// What moving walls add to the cells' volumes in the step, over the volume of their fluid.
  Pack wall_growth(const Strip& strip) const;

  /// What the pure cells exert if their equations of state give this pressure.
  Pack exerted(const Strip& strip, Pack pressure) const {
    for_each_matter(strip, [&](int material, LaneSet lanes) {
      const Bounds& bounds = context_.laws[material].bounds;
      pressure =
          select(lanes, exerted_pressure(bounds, strip.of(state().density), pressure), pressure);
    });
    return pressure;
  }
  /// rho c^2 of the pure cells, and zero for the rest.
  Pack modulus(const Strip& strip) const;
  Cushion cushion(const CellRecord& record) const;

  /// Finds where the mass lies within each mixed cell.
  void locate_masses();
  /// Writes the density times the offset of the centre of mass along an axis, in widths, to the
  /// mixed cells of a field that is zero elsewhere.
  void write_tilts(int axis, RealField& tilts) const;
  /// The pressures where the faces take them to be, in the owned cells and one layer of ghosts.
  /// They differ from the state's only under gravity, in a mixed cell or at a wall.
  void write_weighed_pressures(RealField& pressures) const;
  /// The part of gravity along an axis that the gradient of the pressure bears: all of it at rest,
  /// and none in free fall.
  Pack borne_gravity(const Strip& strip, int axis) const {
    const Index stride = grid().stride(axis);
    const auto mass = [&](int n) {
      return strip.of(state().density, n * stride) *
             along(grid().axis(axis).width, axis, strip.place, n);
    };
    Pack rise = strip.of(state().pressure, stride) - strip.of(state().pressure, -stride);
    if (const SurfaceJumps* jumps = context_.jumps)
      rise -= jumps->rise(axis, 1, strip.first) - jumps->rise(axis, 0, strip.first);
    const double all = context_.gravity[axis];
    return smaller(larger(ratio(rise, mass(0) + 0.5 * (mass(-1) + mass(1))), std::min(all, 0.0)),
                   std::max(all, 0.0));
  }
  /// The masses per area that the cells below and above give to the strip's lower faces.
  std::array<Pack, 2> face_masses(const Strip& strip, int axis, const RealField& tilts) const {
    const Index below = -grid().stride(axis);
    const AxisTable& width = grid().axis(axis).width;
    return {(0.5 * strip.of(state().density, below) + strip.of(tilts, below)) *
                along(width, axis, strip.place, -1),
            (0.5 * strip.of(state().density) - strip.of(tilts)) * along(width, axis, strip.place)};
  }

 private:
  struct Tilt {
    Index cell = 0;
    Vec3 moment;
  };

  Cushion cavity_in(const CellRecord& record) const;
  Vec3 density_gradient(Index cell) const;

  InterfaceContext context_;
  Occupancy cells_;
  DomainSides sides_;
  std::vector<Tilt> tilts_;
};

}  // namespace starstate::long_step
