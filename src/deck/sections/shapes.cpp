#include <fmt/format.h>

#include "deck/sections/sections.hpp"

namespace starstate::deck {
namespace {

Cuboid read_box(const Node& node, const Draft& draft) {
  const Cuboid box{draft.vector(node["min"]), draft.vector(node["max"])};
  for (int a = 0; a < draft.dimension(); ++a) {
    if (box.min[a] < box.max[a]) continue;
    draft.report.refuse(
        node["max"], fmt::format("the box is empty: along {}, max {} must be greater than min {}",
                                 "xyz"[a], box.max[a], box.min[a]));
  }
  return box;
}

Cone read_cone(const Node& node, const Draft& draft) {
  const double radius = node["radius"].number();
  const Cone cone{draft.vector(node["from"]), draft.vector(node["to"]), radius,
                  node.number_if("end_radius").value_or(radius)};
  if (norm(cone.to - cone.from) == 0) {
    draft.report.refuse(
        node["to"],
        fmt::format("the {} has no length: 'from' and 'to' are the same point", node["type"].text));
  }
  if (cone.from_radius == 0 && cone.to_radius == 0) {
    draft.report.refuse(node["radius"],
                        "the cone is empty: 'radius' and 'end_radius' are both zero");
  }
  return cone;
}

}  // namespace

Rule shape_rule(std::string meaning) {
  const Rule from = vector("from", "one end of the axis");
  const Rule to = vector("to", "the other end of the axis");
  const Rule radius = positive("radius", "the radius");
  return typed(
      "shape", std::move(meaning),
      {record("halfspace", "the side of a plane that the normal points to",
              {vector("point", "a point of the plane"), vector("normal", "points into the shape")}),
       record("sphere", "a ball; a disc in 2D", {vector("center", "the centre"), radius}),
       record("box", "a box along the axes",
              {vector("min", "the lower corner"), vector("max", "the upper corner")}),
       record("cylinder", "a cylinder with flat ends", {from, to, radius}),
       record("capsule", "the points within `radius` of a segment", {from, to, radius}),
       record("cone", "a cone, which may be truncated",
              {from, to, number("radius", "the radius at `from`").at_least(0),
               number("end_radius", "the radius at `to`").at_least(0).otherwise(0)})});
}

Shape read_shape(const Node& node, const Draft& draft) {
  const std::string& type = node["type"].text;
  if (type == "halfspace") {
    return Halfspace{draft.vector(node["point"]), draft.direction(node["normal"])};
  }
  if (type == "sphere") return Sphere{draft.vector(node["center"]), node["radius"].number()};
  if (type == "box") return read_box(node, draft);
  if (type == "capsule") {
    return Capsule{draft.vector(node["from"]), draft.vector(node["to"]), node["radius"].number()};
  }
  return read_cone(node, draft);
}

}  // namespace starstate::deck
