#include <fmt/format.h>

#include <algorithm>

#include "deck/sections/sections.hpp"
#include "text/text.hpp"

namespace starstate::deck {

int Draft::dimension() const {
  if (!known_dimension) throw Abandoned();
  return *known_dimension;
}

const MeshOptions& Draft::mesh() const {
  if (!has_mesh) throw Abandoned();
  return problem.mesh;
}

Extent Draft::extent() const {
  Extent box;
  for (int a = 0; a < dimension(); ++a) {
    box.lower[a] = mesh().axes[a].range[0];
    box.upper[a] = mesh().axes[a].range[1];
  }
  return box;
}

Vec3 Draft::vector(const Node& node) const {
  const int given = static_cast<int>(node.items().size());
  Vec3 result;
  for (int a = 0; a < given; ++a) result[a] = node.items()[a].number();
  const bool has_extra = std::any_of(result.begin() + dimension(), result.end(),
                                     [](double component) { return component != 0; });
  if (given < dimension() || has_extra) {
    report.refuse(
        node, fmt::format("has {} component{} but the mesh is {}D{}", given, given == 1 ? "" : "s",
                          dimension(), has_extra ? "; is there a decimal comma?" : ""));
  }
  return result;
}

Vec3 Draft::direction(const Node& node) const {
  Vec3 result = vector(node);
  const double length = norm(result);
  if (length == 0) report.refuse(node, "a direction cannot be the zero vector");
  for (double& component : result) component /= length;
  return result;
}

Vec3 Draft::point_in_mesh(const Node& node) const {
  const Vec3 point = vector(node);
  const Extent box = extent();
  for (int a = 0; a < dimension(); ++a) {
    if (point[a] >= box.lower[a] && point[a] <= box.upper[a]) continue;
    report.refuse(node, fmt::format("{} = {} is outside the mesh, which spans [{}, {}]", "xyz"[a],
                                    point[a], box.lower[a], box.upper[a]));
  }
  return point;
}

int Draft::material_index(const Node& name) const {
  std::vector<std::string> names;
  for (const Node& entry : deck["materials"].items()) {
    if (entry.key == name.text) return static_cast<int>(names.size());
    names.push_back(entry.key);
  }
  report.refuse(name, "unknown material " + quote(name.text) + "; " + suggest(name.text, names));
}

const Material& Draft::material(int index) const {
  if (!has_material.at(index)) throw Abandoned();
  return problem.materials.at(index);
}

Node* entry_in(Node& map, std::string_view key) {
  const auto found = std::ranges::find(map.children, key, &Node::key);
  return found == map.children.end() ? nullptr : &*found;
}

void for_each_item(const Node& node, const std::function<void(const Node&)>& read) {
  for (const Node& item : node.items()) Report::attempt([&] { read(item.accepted()); });
}

}  // namespace starstate::deck
