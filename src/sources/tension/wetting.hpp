// Continues a surface into the bodies at its contact angle theta, so that the columns near a wall
// have heights. A cell x within a body takes the fraction that the fluid has at
//
//     x + d (n + t cot theta),
//
// for the wall's normal n and the width d of a cell. Of the tangents t it takes the one with the
// largest fraction if the set wets the wall, and with the least if not.
#pragma once

#include <vector>

#include "sources/fractions.hpp"

namespace starstate {

class Wetting {
 public:
  /// The fluid must have walls.
  explicit Wetting(const Fluid& fluid);

  /// Collective. `wetting` is cos theta. The slivers that walls leave count as within the bodies.
  void extend(Fractions& fractions, double wetting);

 private:
  void find_targets(const Fractions& fractions);
  Vec3 wall_normal(const Cell& cell, int reach) const;
  double continued(const Fractions& fractions, const Cell& cell, const Vec3& normal,
                   double wetting) const;
  double sample(const Fractions& fractions, const Cell& cell, const Vec3& offset) const;

  Fluid fluid_;
  const Grid& grid_;
  std::vector<Index> targets_;  ///< The owned cells of the bodies near a line of contact.
  std::vector<double> found_;
};

}  // namespace starstate
