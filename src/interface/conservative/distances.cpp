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
  for_each_pack(grid_, grid_.owned(), [&](const Cell& first, Index index) {
    Pack finest = kInfinity;
    for (int a = 0; a < grid_.dimension(); ++a)
      finest = smaller(finest, along(grid_.axis(a).width, a, first));
    store(&distance_[index], kReach * finest);
  });
  for_each_pack(grid_, grid_.owned(kReach), [&](const Cell& first, Index index) {
    const std::uint8_t* content = &mixtures_.content()[index];
    LaneSet inside = kAllLanes;
    for (int a = 0; a < grid_.dimension(); ++a)
      inside &= lanes_with(content - grid_.stride(a), material) &
                lanes_with(content + grid_.stride(a), material);
    const LaneSet surface = lanes_with(content, kMixed) | (lanes_with(content, material) & ~inside);
    for_each_lane(surface & lanes_between(0, grid_.axis(0).cells + kReach - first[0]),
                  [&](int lane) {
                    if (const Cell cell = shifted(first, 0, lane); grid_.in_domain(cell))
                      add_facets(material, cell);
                  });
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
  Box near = grid_.around(cell, kReach);
  for (int a = 0; a < grid_.dimension(); ++a) {
    near.begin[a] = std::max(near.begin[a], 0);
    near.end[a] = std::min(near.end[a], grid_.axis(a).cells);
  }
  for_each_pack(grid_, near, [&](const Cell& first, Index index) {
    Pack height = 0;
    Pack squared = 0;
    for (int a = 0; a < grid_.dimension(); ++a) {
      const AxisTable& center = grid_.axis(a).center;
      const Pack away = (along(center, a, first) - center[cell[a]]) - facet.center[a];
      height += away * facet.normal[a];
      squared += away * away;
    }
    const Pack aside = larger(sqrt(larger(squared - height * height, 0.0)) - radius, 0.0);
    const Pack own = load(&distance_[index]);
    store(&distance_[index], select(lanes_between(0, near.end[0] - first[0]),
                                    smaller(own, sqrt(height * height + aside * aside)), own));
  });
}

}  // namespace starstate::conservative
