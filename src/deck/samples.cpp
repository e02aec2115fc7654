#include "deck/samples.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace starstate::deck {
namespace {

// The first and the last are kept.
std::vector<double> thinned(const std::vector<double>& all, std::size_t count) {
  if (count >= all.size()) return all;
  std::vector<double> kept;
  for (std::size_t n = 0; n < count; ++n) kept.push_back(all[n * (all.size() - 1) / (count - 1)]);
  return kept;
}

// What a short axis cannot use goes to the longer ones.
Lattice thinned(Lattice lattice, double most) {
  std::array order{0, 1, 2};
  std::ranges::stable_sort(order, {}, [&](int a) { return lattice.coordinates[a].size(); });
  for (int n = 0; n < 3; ++n) {
    std::vector<double>& along = lattice.coordinates[order[n]];
    const double share = std::round(std::pow(most, 1.0 / (3 - n)));
    along = thinned(along, static_cast<std::size_t>(std::max(share, 2.0)));
    most /= static_cast<double>(along.size());
  }
  return lattice;
}

}  // namespace

Lattice corners_of(const MeshOptions& mesh, double most) {
  Lattice lattice{static_cast<int>(mesh.axes.size())};
  for (int a = 0; a < lattice.dimension; ++a)
    lattice.coordinates[a] = face_coordinates(mesh.axes[a]);
  return thinned(std::move(lattice), most);
}

Lattice centers_of(const MeshOptions& mesh, const Extent& box, double most) {
  Lattice lattice{static_cast<int>(mesh.axes.size())};
  for (int a = 0; a < lattice.dimension; ++a) {
    const std::vector<double> faces = face_coordinates(mesh.axes[a]);
    const auto first = std::upper_bound(faces.begin() + 1, faces.end() - 1, box.lower[a]);
    const auto last = std::lower_bound(first, faces.end() - 1, box.upper[a]);
    lattice.coordinates[a].clear();
    for (auto upper = first; upper <= last; ++upper)
      lattice.coordinates[a].push_back(0.5 * (upper[-1] + upper[0]));
  }
  return thinned(std::move(lattice), most);
}

double finest_cell(const MeshOptions& mesh) {
  double finest = std::numeric_limits<double>::infinity();
  for (const AxisOptions& axis : mesh.axes) {
    const std::vector<double> faces = face_coordinates(axis);
    for (std::size_t n = 1; n < faces.size(); ++n)
      finest = std::min(finest, faces[n] - faces[n - 1]);
  }
  return finest;
}

}  // namespace starstate::deck
