// Gives all the members of a group of cut cells one state, which holds what they held together.
// walls.hpp says what the groups are.
#pragma once

#include <vector>

#include "interface/conservative/zone_state.hpp"
#include "interface/method.hpp"

namespace starstate::conservative {

/// The volumes that the cells' states stand for, over those of the mesh's cells.
struct Regrouping {
  const RealField& before;
  const RealField& after;
};

class Merging {
 public:
  /// The zone must outlive it.
  Merging(const InterfaceContext& context, const Zone& zone) : context_(context), zone_(zone) {}

  /// Changes the owned cells' amounts and carried fields. Reads the ghosts of both.
  void merge(const Regrouping& volumes, ZoneState& cells);

 private:
  struct Member {
    Index cell = 0;
    double weight = 0;
  };

  void weigh_members(const Cell& host, const Regrouping& volumes);
  double refill(const ZoneCell& cell, const Regrouping& volumes, const ZoneState& cells);
  double speck_factor(const ZoneCell& cell, const Regrouping& volumes) const;
  void gather(const ZoneState& cells, CellRecord& record, double speck_factor);

  InterfaceContext context_;
  const Zone& zone_;
  double group_volume_ = 0;  ///< When the step ends. Zero for a cell that stands alone.
  std::vector<Member> members_;
  std::vector<Piece> pieces_;  ///< Of one member.
  std::vector<Piece> merged_;
  CellStore results_;
  std::vector<double> amounts_;  ///< Of each carried field, for each result.
};

}  // namespace starstate::conservative
