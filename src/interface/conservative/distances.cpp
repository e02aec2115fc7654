#include "interface/conservative/distances.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/plane_cut.hpp"
#include "interface/conservative/thresholds.hpp"

namespace starstate::conservative {
namespace {

// In cells. The plane of a ghost this far out needs the last layer of ghosts.
constexpr int kReach = kGhosts - 1;

}  // namespace

double Distances::signed_distance(int material, Index cell) {
  if (material_ != material) measure(material);
  return mixtures_.material()[cell] == material ? -distance_[cell] : distance_[cell];
}

Vec3 Distances::widths(const Cell& cell) const {
  Vec3 result;
  for (int a = 0; a < grid_.dimension(); ++a) result[a] = grid_.axis(a).width[cell[a]];
  return result;
}

void Distances::measure(int material) {
  if (distance_.empty()) distance_ = grid_.make_field(0.0);
  grid_.for_each(grid_.owned(), [&](const Cell& cell, Index index) {
    const Vec3 own = widths(cell);
    distance_[index] = kReach * *std::min_element(own.begin(), own.begin() + grid_.dimension());
  });
  grid_.for_each(grid_.owned(kReach), [&](const Cell& cell, Index) {
    if (grid_.in_domain(cell)) add_facets(material, cell);
  });
  material_ = material;
}

// A full cell beside an empty one has the surface on their face.
void Distances::add_facets(int material, const Cell& cell) {
  const double fraction = mixtures_.fraction(material, grid_.index(cell));
  if (fraction < kVisibleFraction) return;
  const Vec3 size = widths(cell);
  if (fraction > 1 - kVisibleFraction) {
    for (int face = 0; face < 2 * grid_.dimension(); ++face) {
      const int a = face / 2;
      const Cell next = shifted(cell, a, 2 * (face % 2) - 1);
      if (grid_.in_domain(next) &&
          mixtures_.fraction(material, grid_.index(next)) < kVisibleFraction)
        spread(cell, {(face % 2 - 0.5) * size[a] * unit_vector(a), unit_vector(a)});
    }
    return;
  }
  const Neighbourhood around(grid_, surroundings_, cell);
  Neighbourhood::Values fractions{};
  for (int n = 0; n < around.size(); ++n)
    fractions[n] = mixtures_.fraction(material, around.cell(n));
  Vec3 normal = around.normal(fractions);
  if (norm(normal) == 0) normal = unit_vector(0);
  const double offset = offset_for(normal, fraction);
  normal = grid_.over_widths(cell, normal);
  spread(cell, {offset / dot(normal, normal) * normal, 1 / norm(normal) * normal});
}

// A facet counts as a disc that just covers its cell.
void Distances::spread(const Cell& cell, const Facet& facet) {
  const double radius = 0.5 * norm(widths(cell));
  const Box owned = grid_.owned();
  grid_.for_each(grid_.around(cell, kReach), [&](const Cell& near, Index index) {
    if (!owned.contains(near)) return;
    Vec3 away = -1.0 * facet.center;
    for (int a = 0; a < grid_.dimension(); ++a)
      away[a] += grid_.axis(a).center[near[a]] - grid_.axis(a).center[cell[a]];
    const double height = dot(away, facet.normal);
    const double aside = std::max(norm(away - height * facet.normal) - radius, 0.0);
    distance_[index] = std::min(distance_[index], std::sqrt(height * height + aside * aside));
  });
}

}  // namespace starstate::conservative
