// Values along a straight line, as CSV.
#pragma once

#include <filesystem>
#include <functional>
#include <vector>

#include "grid/grid.hpp"
#include "grid/views.hpp"
#include "output/options.hpp"
#include "output/sampler.hpp"

namespace starstate {

/// What the line-outs of one snapshot share.
struct LineSource {
  const Grid& grid;
  const std::vector<FieldView>& fields;
  double time = 0;
  /// Collective. Called before each batch with its number of points; false abandons the line.
  std::function<bool(int)> may_go_on;
  Viewpoint viewpoint = {};
};

/// Collective. The columns are time, distance, the coordinates in use, and the fields. False if the
/// line was abandoned, which leaves no file. Points beyond an earlier mesh are left out.
bool write_line(const std::filesystem::path& path, const Line& line, const LineSource& source);

}  // namespace starstate
