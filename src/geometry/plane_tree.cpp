#include "geometry/plane_tree.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "geometry/plane_cut.hpp"

namespace starstate {
namespace {

constexpr int kRootSize = 32;  // In leaves; a power of two.

}  // namespace

PlaneTree::PlaneTree(Shape shape, const Space& space, const Vec3& leaf)
    : solid_{std::move(shape)}, space_(space), leaf_(leaf) {}

double PlaneTree::fraction(const Extent& box) {
  Corner first{};
  Corner last{};
  for (int a = 0; a < space_.dimension; ++a) {
    first[a] = std::llround(std::floor(box.lower[a] / (kRootSize * leaf_[a]))) * kRootSize;
    last[a] = std::llround(std::floor(box.upper[a] / (kRootSize * leaf_[a]))) * kRootSize;
  }
  Volumes volumes;
  for (Corner at = first; at[2] <= last[2]; at[2] += kRootSize) {
    for (at[1] = first[1]; at[1] <= last[1]; at[1] += kRootSize) {
      for (at[0] = first[0]; at[0] <= last[0]; at[0] += kRootSize) {
        const auto [root, is_new] = roots_.try_emplace(at);
        if (is_new) root->second = add_node({at, kRootSize});
        measure(root->second, {at, kRootSize}, box, volumes);
      }
    }
  }
  return volumes.covered > 0 ? volumes.covered / (volumes.covered + volumes.free) : 0;
}

Extent PlaneTree::box_of(const Cube& cube) const {
  Extent box;
  for (int a = 0; a < space_.dimension; ++a) {
    box.lower[a] = static_cast<double>(cube.corner[a]) * leaf_[a];
    box.upper[a] = static_cast<double>(cube.corner[a] + cube.size) * leaf_[a];
  }
  return box;
}

PlaneTree::Cube PlaneTree::child_of(const Cube& cube, int number) const {
  Cube child{cube.corner, cube.size / 2};
  for (int a = 0; a < space_.dimension; ++a)
    child.corner[a] += (number >> a) % 2 == 1 ? child.size : 0;
  return child;
}

int PlaneTree::add_node(const Cube& cube) {
  const Extent box = box_of(cube);
  Node node{{{}, solid_.distance(box.center())}};
  if (std::abs(node.plane.mean) < 0.5 * norm(box.widths())) {
    node.is_divided = cube.size > 1;
    if (!node.is_divided) node.plane = linear_distance(solid_, box, space_.dimension);
  }
  nodes_.push_back(node);
  return static_cast<int>(nodes_.size()) - 1;
}

void PlaneTree::measure(int number, const Cube& cube, const Extent& box, Volumes& volumes) {
  const Extent own = box_of(cube);
  Extent shared;
  for (int a = 0; a < space_.dimension; ++a) {
    shared.lower[a] = std::max(box.lower[a], own.lower[a]);
    shared.upper[a] = std::min(box.upper[a], own.upper[a]);
    if (shared.lower[a] >= shared.upper[a]) return;
  }
  if (nodes_[number].is_divided) {
    const int count = 1 << space_.dimension;
    if (nodes_[number].children == 0) {
      nodes_[number].children = static_cast<int>(nodes_.size());
      for (int n = 0; n < count; ++n) add_node(child_of(cube, n));
    }
    for (int n = 0; n < count; ++n)
      measure(nodes_[number].children + n, child_of(cube, n), box, volumes);
    return;
  }
  LinearDistance plane = nodes_[number].plane;
  for (int a = 0; a < space_.dimension; ++a) {
    plane.mean += plane.rise[a] * (shared.center()[a] - own.center()[a]) / own.widths()[a];
    plane.rise[a] *= shared.widths()[a] / own.widths()[a];
  }
  const double part = plane.fraction_inside();
  volumes.covered += part * space_.volume(shared);
  volumes.free += (1 - part) * space_.volume(shared);
}

}  // namespace starstate
