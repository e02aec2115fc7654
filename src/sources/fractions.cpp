#include "sources/fractions.hpp"

#include <algorithm>

namespace starstate {

Fractions::Fractions(const Fluid& fluid, const BoundaryOptions& boundaries)
    : fluid_(fluid), sides_(fluid.grid, boundaries), field_(fluid.grid.make_field(0.0)) {}

// A cell that holds only members of the set has exactly 1.
double Fractions::share_of(const MaterialBits& materials, Index mixed) const {
  double within = 0;
  double whole = 0;
  for (const Piece& piece : fluid_.mixed->pieces(fluid_.mixed->record_at(mixed))) {
    within += materials[piece.material] ? piece.volume : 0;
    whole += piece.volume;
  }
  return within / whole;
}

void Fractions::fill(const MaterialBits& materials) {
  const Box box = within_domain(fluid_.grid, kGhosts);
  for_each_row(fluid_.grid, box, [&](const Cell& /*first*/, CellRun row) {
    for (Index end = 0; row.begin < row.end; row.begin = end) {
      const int content = fluid_.content[row.begin];
      end = content == kMixed ? row.begin + 1 : end_of_material(fluid_.content, row);
      const double pure = materials[content] ? 1 : 0;
      std::fill(&field_[row.begin], &field_[end],
                content == kMixed ? share_of(materials, row.begin) : pure);
    }
  });
  if (fluid_.walls != nullptr) return forget([&](Index at) { return !fluid_.holds_fluid(at); });
  fill_beyond_sides();
}

// The walls are known only as far as the zone's ghosts.
void Fractions::forget(const std::function<bool(Index)>& is_unknown) {
  for_each_nonzero(fluid_.grid, fluid_.grid.owned(), fluid_.walls->kinds(),
                   [&](const Cell& /*cell*/, Index at) {
                     if (is_unknown(at)) field_[at] = kUnknown;
                   });
  exchange();
}

void Fractions::exchange() {
  fluid_.grid.exchange({&field_});
  fill_beyond_sides();
}

void Fractions::fill_beyond_sides() {
  sides_.in_filling_order(
      [&](int n, Layers layers) { sides_.all()[n].repeat(fluid_.grid, field_, layers); });
}

// A buried cell has no say.
Vec3 Fractions::gradient(Index cell) const {
  const int dimension = fluid_.grid.dimension();
  const auto stride = [&](int a) { return a < dimension ? fluid_.grid.stride(a) : 0; };
  Vec3 gradient;
  for (int a = 0; a < dimension; ++a) {
    const auto rise = [&](Index at) {
      const auto beside = [&](Index next) { return field_[field_[next] == kUnknown ? at : next]; };
      return field_[at] == kUnknown ? 0 : beside(at + stride(a)) - beside(at - stride(a));
    };
    const auto smoothed = [&](const auto& of, Index at, Index step) {
      return step == 0 ? of(at) : 2 * of(at) + (of(at - step) + of(at + step));
    };
    const auto line = [&](Index at) { return smoothed(rise, at, stride((a + 1) % 3)); };
    gradient[a] = smoothed(line, cell, stride((a + 2) % 3));
  }
  return gradient;
}

double Fractions::normal_at_face(const Cell& above, int axis) const {
  const Grid& grid = fluid_.grid;
  const Cell below = shifted(above, axis, -1);
  const Vec3 sum = grid.over_widths(above, gradient(grid.index(above))) +
                   grid.over_widths(below, gradient(grid.index(below)));
  return norm(sum) > 0 ? sum[axis] / norm(sum) : 0;
}

MaterialBits perfect_gases_in(const Materials& materials) {
  MaterialBits gases;
  for (std::size_t m = 0; m < materials.size(); ++m)
    gases[m] = !materials[m].is_void && perfect_gas_of(materials[m].eos).has_value();
  return gases;
}

}  // namespace starstate
