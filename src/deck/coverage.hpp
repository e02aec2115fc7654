// Which regions are left with no cell, found without visiting every cell.
#pragma once

#include <functional>
#include <optional>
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

/// Whether a box, given by its lower and upper corners, holds a point of the kind that is sought.
using BoxTest = std::function<bool(const Vec3&, const Vec3&)>;

/// The centre of a cell of one region that passes the test, if a moment's search finds one.
std::optional<Vec3> find_cell(const MeshOptions& mesh, const std::vector<Region>& regions,
                              std::size_t region, const BoxTest& test);

}  // namespace starstate::deck
