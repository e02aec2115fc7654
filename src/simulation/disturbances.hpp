// The parts of an initial state whose pressure differs from that around them, and so make waves.
#pragma once

#include <string>
#include <vector>

#include "simulation/problem.hpp"

namespace starstate {

struct Disturbance {
  std::string name;  ///< For messages, such as "initial[1]".
  Vec3 lower;        ///< Of the box that holds it.
  Vec3 upper;
  Vec3 center;
  double volume = 0;  ///< A radial axis counts with its whole revolution.
  double excess = 0;  ///< The size of the difference in pressure.
  /// A sphere has a centre even if an open side cuts it.
  bool is_sphere = false;
  int material = -1;  ///< Not known of one in a snapshot.
  int ambient_material = 0;
  Primitive ambient;
};

/// What the snapshot of a seeded run holds.
struct SeedSurvey {
  std::vector<Disturbance> disturbances;
  Region ambient;  ///< Stands for the first region.
};

/// Those of the regions that have a shape. Needs only a shape's signed distance.
std::vector<Disturbance> disturbances_of(const Problem& problem, const Region& background);

/// The area of the surface on which a point's radial coordinate is constant, per unit of the other
/// axes: 1, 2 pi r or 4 pi r^2.
double revolution_at(Geometry geometry, const Vec3& point);

}  // namespace starstate
