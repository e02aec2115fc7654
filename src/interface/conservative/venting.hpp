// A face sees a mixed cell as its heaviest piece, so a gas within a liquid or a solid would not
// feel the same gas next door. Where it touches a face from both sides, the volume
//
//     (open area) dt (p_L - p_R) (1 / Z_gas - 1 / Z_face)
//
// of it crosses, with its mass, momentum and enthalpy. Each Z is a sum of the impedances on the two
// sides: the gas's own, and those by which the face already gives way. The pressures are those at
// the face, so that a fluid at rest under gravity passes nothing. The remap hands the gas on with
// the slabs.
#pragma once

#include <vector>

#include "interface/conservative/mixtures.hpp"
#include "interface/conservative/zone.hpp"

namespace starstate::conservative {

/// The gas that leaves some of a block's cells through one face of each.
struct Vents {
  LaneSet lanes = 0;
  Pack volume = 0;  ///< Over the cell's.
  Pack material = 0;
};

class Venting {
 public:
  /// The arguments must outlive it.
  Venting(const InterfaceContext& context, const Constituents& constituents, const Zone& zone,
          const Mixtures& mixtures)
      : context_(context), constituents_(constituents), zone_(zone), mixtures_(mixtures) {}

  struct Load {
    double drop = 0;       ///< The pressure below a face less that above.
    double impedance = 0;  ///< The sum of the two sides' as the face sees them.
  };

  void clear();
  /// Opens the lower face of a cell for a time, if a gas touches it from both sides as the step
  /// begins.
  void open(const ZoneCell& above, int axis, const Load& load, double time);

  Vents out_of(const Block& block, int axis, int side) const;

 private:
  /// The lower faces of a block. The volume is per area, and upward.
  struct Faces {
    Lanes volume{};
    Lanes material{};
  };
  /// A cell as a gas in it meets a vent.
  struct GasSide {
    double impedance = 0;
    double stiffness = 0;  ///< The rise of the cell's pressure per part of its volume.
  };

  int shared_gas(Index below, Index above) const;
  GasSide gas_side(int gas, Index cell) const;
  double open_part(int gas, const Cell& cell, int axis, int toward) const;

  InterfaceContext context_;
  const Constituents& constituents_;
  const Zone& zone_;
  const Mixtures& mixtures_;
  std::vector<Faces> faces_;                 ///< The first are shut.
  std::array<std::vector<int>, 3> numbers_;  ///< Among them, by axis and block.
};

}  // namespace starstate::conservative
