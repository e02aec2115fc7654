#include "flow/inflow.hpp"

#include "flow/thresholds.hpp"
#include "flow/varying_state.hpp"

namespace starstate {
namespace {

// A ghost has the face of the cell that it repeats, so that no formula is asked beyond the mesh.
Extent face_on_side(const Grid& grid, const DomainSide& side, const Cell& cell) {
  Extent face;
  for (int a = 0; a < grid.dimension(); ++a) {
    const Axis& axis = grid.axis(a);
    const int count = axis.global_cells();
    const int place = axis.first + cell[a];
    const int global =
        axis.periodic ? (place % count + count) % count : std::clamp(place, 0, count - 1);
    face.lower[a] = axis.global_faces[global + (a == side.axis ? side.end() : 0)];
    face.upper[a] = axis.global_faces[global + (a == side.axis ? side.end() : 1)];
  }
  return face;
}

}  // namespace

Opening whole_opening(const Grid& grid, const DomainSide& side, const Cell& cell) {
  return {side.feeds(grid, cell) ? 1.0 : 0.0, face_on_side(grid, side, cell).center()};
}

std::optional<Opening> partial_opening(const Grid& grid, const DomainSide& side, const Cell& cell) {
  if (!side.options->opening_in || !grid.in_domain(cell)) return std::nullopt;
  const Opening opening = side.options->opening_in(face_on_side(grid, side, cell));
  if (opening.fraction < kLeastOpening || opening.fraction > 1 - kLeastOpening) return std::nullopt;
  return opening;
}

Primitive prescribed_state(const BoundarySide& side, const Vec3& point, double time) {
  return side.varying ? side.varying->checked_at(point, time) : side.state;
}

}  // namespace starstate
