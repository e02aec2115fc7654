// A beam, cut into tubes of light that are a cell or two wide at most.
//
// The rays of a cone pass through one point, so a tube whose section is a rectangle on one plane
// of the mesh has a rectangle on every parallel plane. Its overlap with a cell then follows from
// two overlaps of intervals, without the noise of sampling it with single rays.
#pragma once

#include <array>
#include <cmath>
#include <vector>

#include "flow/options.hpp"
#include "grid/grid.hpp"
#include "sources/options.hpp"

namespace starstate {

/// Where rays lie along an axis across their travel. `label` tells the rays apart, and `advance`
/// is how far they have come along the fan's own axis.
struct Spread {
  int axis = 0;
  double center = 0;
  double drift = 0;
  double scale = 1;   ///< 1 for parallel rays, whose label is an offset.
  double growth = 0;  ///< 1 for a cone, whose label is a slope and whose apex has no advance.
  /// The rays meet their mirror images at the focus, and so never leave their side of `center`.
  bool folded = false;
  std::vector<double> edges;  ///< The labels between tubes, ascending.

  double position(double label, double advance) const {
    const double opening = folded ? -std::abs(advance) : advance;
    return center + drift * advance + label * (scale + growth * opening);
  }
};

struct Tube {
  std::array<int, 2> place{};  ///< Its lower edge in each Spread.
  double power = 0;            ///< As a share of the beam's.
  double start = 0;            ///< The advance at which it leaves the source.
  double secant = 1;           ///< Length of path for each length of advance.
  /// Across the tube, from s = 0 to 1, its power is spread as 1 + tilt (s - 1/2).
  std::array<double, 2> tilt{};
};

/// Tubes that all advance one way along one axis. Only a wide, oblique cone needs several fans.
struct Fan {
  int axis = 0;
  int sign = 1;
  double anchor = 0;  ///< The coordinate at which the advance is zero.
  std::array<Spread, 2> across;
  std::vector<Tube> tubes;

  double advance_at(double coordinate) const { return sign * (coordinate - anchor); }
};

/// The same on every rank. The tubes' shares of the power add up to one.
std::vector<Fan> cut_into_tubes(const LaserOptions& laser, const BoundaryOptions& boundaries,
                                const Grid& grid);

/// The global cell that holds a coordinate, or the nearest one.
int nearest_cell(const Axis& axis, double coordinate);

}  // namespace starstate
