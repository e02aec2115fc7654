// Evaporation and condensation at a surface. The mass flux is that of Hertz and Knudsen, with
// Schrage's factor for the accommodation alpha:
//
//     j = 2 alpha / (2 - alpha) (p_sat(T_liquid) - p_vapour) / sqrt(2 pi R T),
//
// where T is that of the phase which loses the mass, and p_vapour is the vapour's partial pressure.
// The mass carries the vapour's enthalpy, so the liquid gives or takes the latent heat.
//
//       +--------+--------+--------+     Each face across which the liquid's fraction falls is a
//       | liquid | ##:    |  gas   |     link. It joins the liquid on its one side to the gas that
//       |      a ----------> a     |     lies clear of the surface on the other. Its area is in
//       |        | b ------> b     |     proportion to that fall, so that a thin piece has a small
//       +--------+--------+--------+     area, and is no stiffer than a whole cell.
//
// Within a step the difference of the pressures decays exponentially, as the gas fills and the
// liquid cools. So no step is too long.
#pragma once

#include <vector>

#include "sources/fractions.hpp"
#include "sources/phases/phases.hpp"

namespace starstate {

class SurfaceChange {
 public:
  /// The phases and the boundaries must outlive it.
  SurfaceChange(const Phases& phases, const BoundaryOptions& boundaries, const Fluid& fluid);

  /// Collective. Returns the largest volume of vapour that an owned cell has gained or lost, in
  /// parts of its own.
  double exchange(double dt);

 private:
  struct End {
    Cell place{};
    Index cell = 0;
  };
  struct Link {
    End liquid;
    End gas;
    double area = 0;
    Gain vapor = {};  ///< Its mass is the whole, and not per volume.
  };

  void find_links();
  void add_link(const Cell& above, int axis);
  void describe_ends();
  Gain flux_of(const Link& link, double dt) const;
  bool is_owned(const End& end) const { return owned_.contains(end.place); }

  const Phases& phases_;
  Fluid fluid_;
  Box owned_;
  MaterialBits gases_;
  Fractions liquid_;
  Fractions gas_;
  std::vector<Link> links_;  ///< Those with an owned end, in the same order on every rank.
  // Valid at the ends of the links:
  RealField liquid_temperature_;
  RealField liquid_load_;  ///< The area of all its links, over its heat capacity.
  RealField vapor_temperature_;
  RealField vapor_pressure_;
  RealField gas_load_;  ///< The area of all its links, over its volume.
};

}  // namespace starstate
