// A copy of a run's state, which outlives its mesh and becomes the donor of the next.
#pragma once

#include <map>
#include <string>

#include "grid/blocks.hpp"
#include "interface/method.hpp"
#include "transfer/donor.hpp"

namespace starstate::transfer {

/// A simulation between two steps.
struct LiveState {
  const Grid& grid;
  const Materials& materials;
  const FlowState& flow;
  Occupancy cells;
  const FieldRegistry& fields;
  const PersistentState& stored;
};

/// Collective. Each rank holds the cells that it owned.
class HeldState {
 public:
  explicit HeldState(const LiveState& live);

  Donor donor_for(const Target& target, const Vec3& offset) const;

 private:
  DonorMesh mesh_;
  Blocks blocks_;
  DonorState state_;
  std::map<std::string, Values> fields_;  ///< As Donor::fields has them.
};

}  // namespace starstate::transfer
