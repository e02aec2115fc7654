// The mesh as a deck describes it, before any rank owns a part of it.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace starstate {

/// Axisymmetric: x is the axis and y the radius. Spherical: x is the radius.
enum class Geometry { kCartesian, kAxisymmetric, kSpherical };

struct SpacingPoint {
  double coordinate = 0;
  double width = 0;
};

/// Either `cells` equal cells on `range`, or, if `spacing` is not empty, widths that vary linearly
/// between its points. Every point lies on a face.
struct AxisOptions {
  std::array<double, 2> range{};
  std::int64_t cells = 0;
  std::vector<SpacingPoint> spacing;
  bool is_idle = false;  ///< Nothing varies or moves along it, so it does not limit the step.
};

struct MeshOptions {
  Geometry geometry = Geometry::kCartesian;
  std::vector<AxisOptions> axes;  ///< One, two or three.
};

/// Allocates nothing, and returns a real number so that an absurd count can be refused.
double count_cells(const AxisOptions& axis);

std::vector<double> face_coordinates(const AxisOptions& axis);

/// The power of the coordinate in the area of a face across this axis: 0, 1 or 2.
int radial_power(Geometry geometry, int axis);

}  // namespace starstate
