#include "run/bubbles.hpp"

#include <cmath>
#include <numbers>

#include "output/hdf5.hpp"
#include "run/balance.hpp"

namespace starstate {

double equivalent_radius(const Bubble& bubble, double volume_in_mesh, const MeshOptions& mesh) {
  using std::numbers::pi;
  double volume = volume_in_mesh;
  for (const std::optional<double>& mirror : bubble.mirrors) volume *= mirror ? 2 : 1;
  if (mesh.geometry != Geometry::kCartesian || mesh.axes.size() == 3)
    return std::cbrt(0.75 * volume / pi);
  return mesh.axes.size() == 2 ? std::sqrt(volume / pi) : volume / 2;
}

void add_centroid(const Bubble& bubble, const Leg& leg, std::vector<NamedNumber>& row) {
  const Problem& problem = leg.deck();
  const int axes = momentum_axes(problem.mesh);
  if (axes == 0) return;
  const Vec3 centroid = leg.centroid(bubble.material);
  for (int a = 0; a < axes; ++a) {
    row.push_back({problem.materials[bubble.material].name + ".centroid_" + hdf5::kAxisNames[a],
                   bubble.mirrors.at(a).value_or(centroid[a])});
  }
}

}  // namespace starstate
