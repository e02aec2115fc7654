#include "grid/mesh.hpp"

#include <algorithm>
#include <cmath>

namespace starstate {
namespace {

// The integral of dx / width between two points, rounded to whole cells.
double cells_between(const SpacingPoint& from, const SpacingPoint& to) {
  const double growth = to.width / from.width - 1;
  const double shrink = growth == 0 ? 1 : std::log1p(growth) / growth;
  return std::max(1.0, std::round((to.coordinate - from.coordinate) / from.width * shrink));
}

// Widths that are linear in the coordinate form a geometric progression.
void append_faces(const SpacingPoint& from, const SpacingPoint& to, std::int64_t cells,
                  std::vector<double>& faces) {
  const double rate = std::log(to.width / from.width);
  for (std::int64_t i = 1; i < cells; ++i) {
    const double part = static_cast<double>(i) / static_cast<double>(cells);
    const double stretched = rate == 0 ? part : std::expm1(rate * part) / std::expm1(rate);
    faces.push_back(from.coordinate + (to.coordinate - from.coordinate) * stretched);
  }
  faces.push_back(to.coordinate);
}

}  // namespace

double count_cells(const AxisOptions& axis) {
  if (axis.spacing.empty()) return static_cast<double>(axis.cells);
  double cells = 0;
  for (std::size_t n = 1; n < axis.spacing.size(); ++n) {
    cells += cells_between(axis.spacing[n - 1], axis.spacing[n]);
  }
  return cells;
}

std::vector<double> face_coordinates(const AxisOptions& axis) {
  if (axis.spacing.empty()) {
    std::vector<double> faces{axis.range[0]};
    append_faces({axis.range[0], 1}, {axis.range[1], 1}, axis.cells, faces);
    return faces;
  }
  std::vector<double> faces{axis.spacing.front().coordinate};
  for (std::size_t n = 1; n < axis.spacing.size(); ++n) {
    const SpacingPoint& from = axis.spacing[n - 1];
    const SpacingPoint& to = axis.spacing[n];
    append_faces(from, to, static_cast<std::int64_t>(cells_between(from, to)), faces);
  }
  return faces;
}

int radial_power(Geometry geometry, int axis) {
  if (geometry == Geometry::kSpherical && axis == 0) return 2;
  return geometry == Geometry::kAxisymmetric && axis == 1 ? 1 : 0;
}

}  // namespace starstate
