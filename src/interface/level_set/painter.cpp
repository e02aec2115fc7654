#include "interface/level_set/painter.hpp"

#include <algorithm>
#include <cmath>

#include "interface/level_set/thresholds.hpp"

namespace starstate {
namespace {

Vec3 widths_of(const Grid& grid, const Cell& cell) {
  Vec3 widths;
  for (int a = 0; a < grid.dimension(); ++a) widths[a] = grid.axis(a).width[cell[a]];
  return widths;
}

bool within_sides(const Grid& grid, const Vec3& point) {
  for (int a = 0; a < grid.dimension(); ++a) {
    const std::vector<double>& faces = grid.axis(a).global_faces;
    if (point[a] < faces.front() || point[a] > faces.back()) return false;
  }
  return true;
}

// Where the segment between two points on different sides of a shape's surface meets it.
Vec3 surface_between(const Solid& shape, Vec3 from, Vec3 to) {
  const bool from_inside = shape.distance(from) <= 0;
  for (int n = 0; n < kSurfaceHalvings; ++n) {
    const Vec3 middle = 0.5 * (from + to);
    ((shape.distance(middle) <= 0) == from_inside ? from : to) = middle;
  }
  return from;
}

Vec3 normal_of(const Solid& shape, const Vec3& point, const Vec3& widths) {
  Vec3 gradient;
  for (int a = 0; a < 3; ++a) {
    if (widths[a] == 0) continue;
    const Vec3 nudge = kNormalStep * widths[a] * unit_vector(a);
    gradient[a] = (shape.distance(point + nudge) - shape.distance(point - nudge)) / widths[a];
  }
  return norm(gradient) > 0 ? 1 / norm(gradient) * gradient : unit_vector(0);
}

}  // namespace

// The surface between two cells is that of the region painted later.
double Painter::distance_in_cells(const Grid& grid, const Cell& cell, const Cell& neighbour) const {
  const Vec3 centre = grid.center(cell);
  const Vec3 other = grid.center(neighbour);
  const Vec3 widths = widths_of(grid, cell);
  const int region = std::max(initial_.region_at(centre), initial_.region_at(other));
  // An inflow, or the seam of a periodic axis, puts the interface on the face.
  if (!within_sides(grid, other)) return 0.5;
  if (region == 0) return std::min(initial_.sample(0, centre).distance / norm(other - centre), 1.0);

  const Solid& shape = initial_.solids()[region - 1];
  const Vec3 surface = surface_between(shape, centre, other);
  const Vec3 normal = normal_of(shape, surface, widths);
  const double width = norm({normal[0] * widths[0], normal[1] * widths[1], normal[2] * widths[2]});
  // The shape's own distance is exact, unless it measures to a face that is no interface: one that
  // lies along a side of the domain, or inside more of the same material.
  const double to_tangent = std::abs(dot(surface - centre, normal)) / width;
  const double to_shape = std::abs(shape.distance(centre)) / width;
  return std::abs(to_shape - to_tangent) < kShapeAgreement ? to_shape : to_tangent;
}

double Painter::surface_distance(const LevelSet& level_set, const Cell& cell) const {
  const Grid& grid = level_set.grid;
  double nearest = kFar;
  for (int face = 0; face < 2 * grid.dimension(); ++face) {
    Cell neighbour = cell;
    neighbour[face / 2] += 2 * (face % 2) - 1;
    if (level_set.material[grid.index(neighbour)] == level_set.material[grid.index(cell)]) continue;
    nearest = std::min(nearest, distance_in_cells(grid, cell, neighbour));
  }
  return nearest;
}

std::vector<int> Painter::paint(FlowState& state, CarriedFields& carried,
                                LevelSet& level_set) const {
  const Grid& grid = level_set.grid;
  std::vector<std::int64_t> cells_taken(initial_.regions().size());
  grid.ranks().together([&] {
    grid.for_each(grid.owned(), [&](const Cell& cell, Index index) {
      const int region = initial_.region_at(grid.center(cell));
      const SeedSample painted = initial_.sample(region, grid.center(cell));
      ++cells_taken[region];
      level_set.material[index] = painted.material;
      state.set(index, painted.state);
      for (std::size_t n = 0; n < painted.carried.size(); ++n)
        carried[n].amount[index] = painted.carried[n];
    });
  });
  level_set.fill_ghosts();
  grid.for_each(grid.owned(), [&](const Cell& cell, Index index) {
    level_set.distance[index] = surface_distance(level_set, cell);
  });
  level_set.fill_distance_ghosts();

  return empty_regions(grid.ranks(), cells_taken);
}

}  // namespace starstate
