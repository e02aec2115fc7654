#include "output/lines.hpp"

#include <algorithm>
#include <cmath>

#include "output/hdf5.hpp"
#include "output/on_root.hpp"
#include "output/sampler.hpp"
#include "output/time_table.hpp"

namespace starstate {
namespace {

constexpr int kPointsAtOnce = 4096;

std::vector<Vec3> points_from(const Line& line, int first) {
  std::vector<Vec3> points(std::min(kPointsAtOnce, line.points - first));
  for (int n = 0; n < std::ssize(points); ++n) {
    const double part = (first + n) / std::max(1.0, line.points - 1.0);
    for (int a = 0; a < 3; ++a) points[n][a] = std::lerp(line.from[a], line.to[a], part);
  }
  return points;
}

std::string header(const Sampler& sampler, int dimension) {
  std::vector<std::string> columns{"time", "distance"};
  columns.insert(columns.end(), hdf5::kAxisNames.begin(), hdf5::kAxisNames.begin() + dimension);
  columns.insert(columns.end(), sampler.quantities().begin(), sampler.quantities().end());
  return csv_header(columns);
}

}  // namespace

bool write_line(const std::filesystem::path& path, const Line& line, const LineSource& source) {
  const auto& [grid, fields, time, may_go_on, viewpoint] = source;
  const int dimension = viewpoint.dimension_on(grid);
  std::string text;
  for (int first = 0; first < line.points; first += kPointsAtOnce) {
    const std::vector<Vec3> points = points_from(line, first);
    if (!may_go_on(static_cast<int>(points.size()))) return false;
    const Sampler sampler(grid, fields, points, viewpoint);
    std::vector<double> note(sampler.note_size());
    sampler.take_note(note);
    grid.ranks().sum(note);
    if (!grid.ranks().is_root()) continue;
    if (first == 0) text = header(sampler, dimension);
    for (std::size_t n = 0; n < points.size(); ++n) {
      if (viewpoint.to_mesh && !viewpoint.to_mesh(points[n])) continue;
      std::vector<double> row{time, norm(points[n] - line.from)};
      row.insert(row.end(), points[n].begin(), points[n].begin() + dimension);
      sampler.interpolate(note, n, row);
      append_csv_row(row, text);
    }
  }
  on_root(grid.ranks(), [&] { replace_file(path, text); });
  return true;
}

}  // namespace starstate
