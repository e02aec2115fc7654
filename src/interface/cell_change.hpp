#pragma once

#include "grid/field.hpp"

namespace starstate {

/// A cell that passes from one material to another.
struct CellChange {
  Index cell = 0;
  int from = 0;
  int to = 0;
};

}  // namespace starstate
