// A liquid that evaporates and a vapour that condenses, at their surface and within. See
// docs/phases.md.
#pragma once

#include "sources/phases/bulk_change.hpp"
#include "sources/phases/surface_change.hpp"

namespace starstate {

class KineticChange final : public Source {
 public:
  KineticChange(const KineticOptions& options, const SourceSetting& setting, const Fluid& fluid);

  void apply(const SourceStep& step) override;
  bool is_instant() const override { return true; }
  double quiet_span(double time) const override;
  void add_persistent(PersistentState& state) override;

 private:
  Fluid fluid_;
  Phases phases_;
  SurfaceChange surface_;
  BulkChange bulk_;
  /// The largest part of a cell that vapour has filled or left, per time, in the last step.
  double swelling_ = 0;
};

}  // namespace starstate
