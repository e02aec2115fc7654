// Which regions are left with no cell, found without visiting every cell.
#pragma once

#include <vector>

#include "grid/mesh.hpp"
#include "interface/regions.hpp"

namespace starstate::deck {

enum class Coverage {
  kSomeCells,
  kNoCell,       ///< Its shape holds no cell's centre.
  kPaintedOver,  ///< Later regions take all its cells.
  kUnknown,      ///< The search would take more than a moment.
};

/// By region.
std::vector<Coverage> find_coverage(const MeshOptions& mesh, const std::vector<Region>& regions);

}  // namespace starstate::deck
