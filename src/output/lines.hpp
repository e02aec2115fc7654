// Values along a straight line, as CSV.
#pragma once

#include <filesystem>
#include <vector>

#include "grid/grid.hpp"
#include "grid/views.hpp"
#include "output/options.hpp"

namespace starstate {

/// Collective. The columns are time, distance, the coordinates in use, and the fields.
void write_line(const std::filesystem::path& path, const Grid& grid,
                const std::vector<FieldView>& fields, const Line& line, double time);

}  // namespace starstate
