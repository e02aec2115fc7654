#include "geometry/triangle_tree.hpp"

#include <algorithm>

namespace starstate {
namespace {

constexpr int kLeafSize = 4;
constexpr double kEndless = std::numeric_limits<double>::infinity();
constexpr Extent kNowhere{{kEndless, kEndless, kEndless}, {-kEndless, -kEndless, -kEndless}};

void take_in(Extent& box, const Vec3& point) {
  for (int a = 0; a < 3; ++a) {
    box.lower[a] = std::min(box.lower[a], point[a]);
    box.upper[a] = std::max(box.upper[a], point[a]);
  }
}

// A unit vector at right angles to the unit or zero vector `axis`, near to `wish` if that can be.
Vec3 across(const Vec3& axis, const Vec3& wish) {
  for (const Vec3& trial : {wish, unit_vector(2), unit_vector(1)}) {
    const Vec3 rest = trial - dot(trial, axis) * axis;
    if (2 * norm(rest) > norm(trial)) return 1 / norm(rest) * rest;
  }
  return unit_vector(0);
}

Vec3 in_frame(const std::array<Vec3, 3>& axes, const Vec3& point) {
  return {dot(axes[0], point), dot(axes[1], point), dot(axes[2], point)};
}

Vec3 sum_of(const Triangle& corners) { return corners[0] + corners[1] + corners[2]; }

}  // namespace

TriangleTree::TriangleTree(const std::vector<Triangle>& triangles) {
  items_.reserve(triangles.size());
  for (const Triangle& corners : triangles)
    items_.push_back({corners, static_cast<int>(items_.size())});
  if (!items_.empty()) grow(0, static_cast<int>(items_.size()));
}

// The box lies across the mean normal, and along the longest edge.
TriangleTree::Node TriangleTree::fit(int begin, int end) const {
  const std::span items = std::span(items_).subspan(begin, end - begin);
  Vec3 normal;
  Vec3 longest;
  for (const Item& item : items) {
    normal += area_normal(item.corners);
    for (int n = 0; n < 3; ++n) {
      const Vec3 edge = item.corners[(n + 1) % 3] - item.corners[n];
      if (dot(edge, edge) > dot(longest, longest)) longest = edge;
    }
  }
  const Vec3 up = across({}, normal);
  const Vec3 ahead = across(up, longest);
  Node node{{up, ahead, area_normal({Vec3{}, up, ahead})}, kNowhere, begin, end};
  for (const Item& item : items) {
    for (const Vec3& corner : item.corners) take_in(node.box, in_frame(node.axes, corner));
  }
  constexpr double kRounding = 1e-13;
  const double slack = kRounding * (norm(node.box.lower) + norm(node.box.upper));
  node.box = {node.box.lower - Vec3{slack, slack, slack},
              node.box.upper + Vec3{slack, slack, slack}};
  return node;
}

void TriangleTree::grow(int begin, int end) {
  const std::size_t own = nodes_.size();
  nodes_.push_back(fit(begin, end));
  if (end - begin <= kLeafSize) return;
  Extent middles = kNowhere;
  for (int n = begin; n < end; ++n)
    take_in(middles, in_frame(nodes_[own].axes, sum_of(items_[n].corners)));
  const Vec3 spread = middles.widths();
  const Vec3 axis = nodes_[own].axes[std::ranges::max_element(spread) - spread.begin()];
  const int half = begin + (end - begin) / 2;
  std::nth_element(items_.begin() + begin, items_.begin() + half, items_.begin() + end,
                   [&](const Item& a, const Item& b) {
                     return dot(axis, sum_of(a.corners)) < dot(axis, sum_of(b.corners));
                   });
  grow(begin, half);
  nodes_[own].second = static_cast<int>(nodes_.size());
  grow(half, end);
}

double TriangleTree::Node::squared_distance(const Vec3& point) const {
  const Vec3 own = in_frame(axes, point);
  double sum = 0;
  for (int a = 0; a < 3; ++a) {
    const double beyond = own[a] - std::min(std::max(own[a], box.lower[a]), box.upper[a]);
    sum += beyond * beyond;
  }
  return sum;
}

bool TriangleTree::Node::meets(const Vec3& from, const Vec3& to, double margin) const {
  double enters = 0;
  double leaves = 1;
  for (int a = 0; a < 3; ++a) {
    const double start = dot(axes[a], from);
    const double rise = dot(axes[a], to) - start;
    const double below = box.lower[a] - margin - start;
    const double above = box.upper[a] + margin - start;
    if (below > std::max(rise, 0.0) || above < std::min(rise, 0.0)) return false;
    if (rise == 0) continue;
    enters = std::max(enters, (rise > 0 ? below : above) / rise);
    leaves = std::min(leaves, (rise > 0 ? above : below) / rise);
  }
  return enters <= leaves;
}

double TriangleTree::distance(const Vec3& point, double at_most) const {
  double least_squared = at_most * at_most;
  if (!nodes_.empty()) close_in(0, point, least_squared);
  return least_squared < at_most * at_most ? std::sqrt(least_squared) : at_most;
}

void TriangleTree::close_in(int node, const Vec3& point, double& least_squared) const {
  const Node& own = nodes_[node];
  if (own.second == 0) {
    for (int n = own.begin; n < own.end; ++n)
      least_squared = std::min(least_squared, squared_distance(items_[n].corners, point));
    return;
  }
  std::pair nearer{nodes_[node + 1].squared_distance(point), node + 1};
  std::pair farther{nodes_[own.second].squared_distance(point), own.second};
  if (farther.first < nearer.first) std::swap(nearer, farther);
  if (nearer.first < least_squared) close_in(nearer.second, point, least_squared);
  if (farther.first < least_squared) close_in(farther.second, point, least_squared);
}

void TriangleTree::along(const Vec3& from, const Vec3& to, double margin,
                         const Visit& visit) const {
  // The halves are equal, so the tree is no deeper than an int has bits.
  std::array<int, std::numeric_limits<int>::digits + 1> waiting{};
  for (int count = nodes_.empty() ? 0 : 1; count > 0;) {
    const int node = waiting[--count];
    const Node& own = nodes_[node];
    if (!own.meets(from, to, margin)) continue;
    if (own.second == 0) {
      for (int n = own.begin; n < own.end; ++n) visit(items_[n].corners, items_[n].number);
    } else {
      waiting[count++] = own.second;
      waiting[count++] = node + 1;
    }
  }
}

}  // namespace starstate
