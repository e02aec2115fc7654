#include "flow/side_fluxes.hpp"

#include <algorithm>

namespace starstate {

// Under gravity the ghosts of a wall are no exact mirror image, and their flux would leak.
void SideFluxes::seal_and_book(const CellRow& row, const Run& run, double duration,
                               Amounts& entered) const {
  for (const DomainSide& side : sides_.all()) {
    const int a = side.axis;
    const int begin = std::max(run.begin, side.edge.begin[0]);
    const int end = std::min(run.end, side.edge.end[0]);
    if (begin >= end || (a > 0 && row.start[a] != side.edge.begin[a])) continue;
    const FluxRow& flux = row.at(a, side.end());
    Conserved passed{};
    for (int i = begin; i < end; ++i) {
      Cell above{i, row.start[1], row.start[2]};
      above[a] += side.end();
      const double area = grid_.face_area(above, a);
      for (int v = 0; v < kVariables; ++v) {
        if (side.mirrors() && v != 1 + a) flux[v][i] = 0;
        passed[v] += area * flux[v][i];
      }
    }
    entered.add(run.material, -side.outward * duration, passed);
  }
}

bool SideFluxes::has_face(int axis, int place) const {
  return std::ranges::any_of(sides_.all(), [&](const DomainSide& side) {
    return side.axis == axis && place == side.edge.begin[axis] + side.end();
  });
}

Conserved SideFluxes::sealed(const Cell& upper, int axis, Conserved flux) const {
  for (const DomainSide& side : sides_.all()) {
    if (side.axis != axis || !side.mirrors()) continue;
    if (upper[axis] != side.edge.begin[axis] + side.end()) continue;
    return conserved_of(0, flux[1 + axis] * unit_vector(axis), 0);
  }
  return flux;
}

}  // namespace starstate
