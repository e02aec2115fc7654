// What a moving face lets in through a side of the domain.
#pragma once

#include <vector>

#include "interface/conservative/slabs.hpp"

namespace starstate::conservative {

/// Per volume of the cell that it enters.
struct EnteringParcel {
  std::vector<Piece> pieces;
  Vec3 velocity;
  bool is_copy = false;  ///< Of what that cell holds, and so with its carried fields.
};

class Entering {
 public:
  /// The arguments must outlive it.
  Entering(const FlowState& state, const Constituents& constituents)
      : state_(state), constituents_(constituents) {}

  /// A slab of that volume. Valid until the next call.
  const EnteringParcel& through(const Donors& donors, const SideFace& face, int axis, double swept);

 private:
  void repeat_edge(const Donors& donors, const SideFace& face, int axis, double swept);

  const FlowState& state_;
  const Constituents& constituents_;
  Slabs slabs_;
  EnteringParcel parcel_;
};

}  // namespace starstate::conservative
