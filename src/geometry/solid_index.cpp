#include "geometry/solid_index.hpp"

#include <algorithm>
#include <utility>

namespace starstate {
namespace {

// A little wider than its bounds, which are rounded otherwise than its distance.
Extent reach_of(const Solid& solid, int dimension) {
  constexpr double kRounding = 1e-12;
  const Extent bounds = bounds_of(solid.shape);
  Extent box = kEverywhere;
  for (int a = 0; a < dimension; ++a) {
    if (solid.period[a] > 0) continue;
    box.lower[a] = bounds.lower[a] - kRounding * std::abs(bounds.lower[a]);
    box.upper[a] = bounds.upper[a] + kRounding * std::abs(bounds.upper[a]);
  }
  return box;
}

}  // namespace

SolidIndex::SolidIndex(std::vector<Solid> solids, int dimension)
    : solids_(std::move(solids)), dimension_(dimension) {
  std::vector<Node> leaves(solids_.size());
  for (int n = 0; n < std::ssize(solids_); ++n)
    leaves[n] = {reach_of(solids_[n], dimension), n + 1};
  if (!leaves.empty()) grow(leaves);
}

// The halves part along the axis on which the solids' lower ends are the most spread.
void SolidIndex::grow(std::span<Node> leaves) {
  const std::size_t own = nodes_.size();
  Node& node = nodes_.emplace_back(leaves.front());
  if (leaves.size() > 1) {
    node.solid = 0;
    Extent ends{kEverywhere.upper, kEverywhere.lower};
    for (const Node& leaf : leaves) {
      for (int a = 0; a < dimension_; ++a) {
        node.box.lower[a] = std::min(node.box.lower[a], leaf.box.lower[a]);
        node.box.upper[a] = std::max(node.box.upper[a], leaf.box.upper[a]);
        if (!std::isfinite(leaf.box.lower[a])) continue;
        ends.lower[a] = std::min(ends.lower[a], leaf.box.lower[a]);
        ends.upper[a] = std::max(ends.upper[a], leaf.box.lower[a]);
      }
    }
    const Vec3 spread = ends.widths();
    const auto axis = std::ranges::max_element(spread) - spread.begin();
    const auto half = leaves.begin() + std::ssize(leaves) / 2;
    std::ranges::nth_element(leaves, half, {},
                             [&](const Node& leaf) { return leaf.box.lower[axis]; });
    grow({leaves.begin(), half});
    grow({half, leaves.end()});
  }
  nodes_[own].end = static_cast<int>(nodes_.size());
}

template <class Visit>
void SolidIndex::for_each_near(const Extent& box, Visit visit) const {
  for (int n = 0; n < std::ssize(nodes_);) {
    const Node& node = nodes_[n];
    bool meets = true;
    for (int a = 0; a < dimension_; ++a)
      meets = meets && node.box.lower[a] <= box.upper[a] && box.lower[a] <= node.box.upper[a];
    if (meets && node.solid > 0) visit(node.solid);
    n = meets ? n + 1 : node.end;
  }
}

void SolidIndex::find_near(const Extent& box, std::vector<int>& numbers) const {
  numbers.clear();
  for_each_near(box, [&](int solid) { numbers.push_back(solid); });
  std::ranges::sort(numbers);
}

int SolidIndex::last_holding(const Vec3& point, int top) const {
  int last = 0;
  for_each_near({point, point}, [&](int solid) {
    if (solid > last && solid <= top && (*this)[solid].distance(point) <= 0) last = solid;
  });
  return last;
}

}  // namespace starstate
