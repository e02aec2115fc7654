// The solids' fields in the snapshots and at the probes.
#pragma once

#include "solids/matter.hpp"

namespace starstate::solids {

/// The arguments must outlive the views. `fields` already has the pressure.
void add_views(const Fluid& fluid, const std::vector<Matter>& matters,
               std::vector<FieldView>& fields);

}  // namespace starstate::solids
