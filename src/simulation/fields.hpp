// The one list of a run's fields. It needs no mesh, so `check` can count them.
#pragma once

#include "grid/field_registry.hpp"
#include "simulation/problem.hpp"

namespace starstate {

FieldRegistry registered_fields(const Problem& problem);

}  // namespace starstate
