#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numbers>

#include "deck/samples.hpp"
#include "deck/sections/formulas.hpp"
#include "deck/sections/sections.hpp"
#include "geometry/closed_surface.hpp"
#include "geometry/ellipsoid.hpp"
#include "geometry/implicit.hpp"
#include "geometry/polyhedron.hpp"
#include "geometry/thresholds.hpp"
#include "starstate/errors.hpp"
#include "text/condition.hpp"
#include "text/text.hpp"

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

Shape read_ellipsoid(const Node& node, const Draft& draft) {
  const Vec3 radii = draft.vector(node["radii"]);
  for (int a = 0; a < draft.dimension(); ++a) {
    if (radii[a] > 0) continue;
    draft.report.refuse(node["radii"],
                        fmt::format("each must be greater than 0, but one is {}", radii[a]));
  }
  const Vec3 center = draft.vector(node["center"]);
  if (!node.has("direction")) return ellipsoid(center, radii);
  return ellipsoid(center, radii, draft.direction(node["direction"]));
}

void require_plane(const Node& shape, const Draft& draft) {
  if (draft.dimension() > 1) return;
  draft.report.refuse(shape, fmt::format("a shape of type {} needs a mesh with an x and a y axis",
                                         quote(shape["type"].text)));
}

Shape read_polygon(const Node& node, const Draft& draft) {
  require_plane(node, draft);
  const Node& points = node["points"];
  const auto corner = [&](std::size_t n) {
    const std::vector<Node>& place = points.items()[n % points.items().size()].items();
    return Vec3{place[0].number(), place[1].number(), 0};
  };
  std::vector<Edge> outline;
  double area = 0;
  for (std::size_t n = 0; n < points.items().size(); ++n) {
    outline.push_back({corner(n), corner(n + 1)});
    area += area_normal({corner(0), corner(n), corner(n + 1)})[2];
  }
  if (const auto crossing = find_crossing(outline)) {
    draft.report.refuse(points, fmt::format("the edges from points {} and {} cross; list the "
                                            "points in their order around the outline",
                                            (*crossing)[0], (*crossing)[1]));
  }
  if (area == 0) draft.report.refuse(points, "the polygon has no area");
  return prism(outline);
}

// The offset has three components on any mesh: its z chooses the section that a 2D mesh shows.
std::vector<Triangle> placed(std::vector<Triangle> surface, const Node& node) {
  const double scale = node["scale"].number();
  Vec3 offset;
  for (std::size_t a = 0; a < node["offset"].items().size(); ++a)
    offset[a] = node["offset"].items()[a].number();
  for (Triangle& corners : surface) {
    for (Vec3& corner : corners) corner = scale * corner + offset;
  }
  return surface;
}

// The usual cause is a part drawn in millimetres.
void warn_if_astray(const Node& node, const Extent& part, const Draft& draft) {
  const Extent mesh = draft.extent();
  bool misses = false;
  bool surrounds = true;
  for (int a = 0; a < draft.dimension(); ++a) {
    misses = misses || part.lower[a] >= mesh.upper[a] || part.upper[a] <= mesh.lower[a];
    surrounds = surrounds && part.widths()[a] > kOversizedPart * mesh.widths()[a];
  }
  if (!misses && !surrounds) return;
  draft.report.warn(node, fmt::format("the surface reaches from ({:g}) to ({:g}), which is {} the "
                                      "mesh; see to its 'scale' and 'offset'",
                                      fmt::join(part.lower, ", "), fmt::join(part.upper, ", "),
                                      misses ? "outside" : "far larger than"));
}

std::vector<Triangle> read_surface(const Node& file, Report& report) {
  try {
    return closed_surface(read_stl_file(file.text));
  } catch (const InputError& error) {
    report.refuse(file, error.what());
  }
}

Shape read_stl(const Node& node, const Draft& draft) {
  require_plane(node, draft);
  const std::vector<Triangle> surface = placed(read_surface(node["file"], draft.report), node);
  const Extent part = box_around(surface);
  if (!(norm(part.lower) + norm(part.upper) < kMaxPartReach))
    draft.report.refuse(node, fmt::format("the surface reaches beyond {:g}", kMaxPartReach));
  warn_if_astray(node, part, draft);
  if (draft.dimension() == 3) return polyhedron(surface);
  const std::vector<Edge> outline = section_of(surface);
  if (outline.empty()) {
    draft.report.refuse(node, fmt::format("a 2D mesh shows the section just above z = 0, but the "
                                          "surface lies from z = {:g} to {:g}; give an 'offset'",
                                          part.lower[2], part.upper[2]));
  }
  return prism(outline);
}

Shape shape_where(const Condition& condition, const Lattice& lattice, double finest_cell) {
  if (condition.parts.empty()) {
    return implicit([formula = Formula(condition.formula)](const Vec3& at) { return formula(at); },
                    lattice, finest_cell);
  }
  std::vector<Shape> parts;
  for (const Condition& part : condition.parts)
    parts.push_back(shape_where(part, lattice, finest_cell));
  return condition.needs_all ? intersection_of(std::move(parts)) : union_of(std::move(parts));
}

// One in each box of the lattice. They lie off its lines and diagonals, on which a condition with
// round numbers may hold though it encloses nothing.
std::vector<std::array<double, 3>> points_within(Lattice lattice) {
  for (int a = 0; a < lattice.dimension; ++a) {
    std::vector<double>& line = lattice.coordinates[a];
    for (std::size_t n = 0; n + 1 < line.size(); ++n)
      line[n] = std::lerp(line[n], line[n + 1], 1 / (std::numbers::e + a));
    line.pop_back();
  }
  std::vector<std::array<double, 3>> points(lattice.size());
  for (std::size_t n = 0; n < points.size(); ++n) points[n] = lattice.point(n);
  return points;
}

Shape read_condition(const Node& text, const Draft& draft) {
  if (read_formula(text, draft).uses('t'))
    draft.report.refuse(text, "a shape cannot depend on the time 't'");
  try {
    const Lattice lattice = corners_of(draft.mesh(), kShapeSamples);
    return shape_where(parse_condition(text.text, points_within(lattice)), lattice,
                       finest_cell(draft.mesh()));
  } catch (const InputError& error) {
    draft.report.refuse(text, error.what());
  }
}

Shape read_as_drawn(const Node& node, const Draft& draft) {
  const std::string& type = node["type"].text;
  if (type == "halfspace") {
    return Halfspace{draft.vector(node["point"]), draft.direction(node["normal"])};
  }
  if (type == "sphere") return Sphere{draft.vector(node["center"]), node["radius"].number()};
  if (type == "box") return read_box(node, draft);
  if (type == "capsule") {
    return Capsule{draft.vector(node["from"]), draft.vector(node["to"]), node["radius"].number()};
  }
  if (type == "ellipsoid") return read_ellipsoid(node, draft);
  if (type == "polygon") return read_polygon(node, draft);
  if (type == "stl") return read_stl(node, draft);
  if (type == "formula") return read_condition(node["formula"], draft);
  return read_cone(node, draft);
}

}  // namespace

Rule shape_rule(std::string meaning) {
  const Rule from = vector("from", "one end of the axis");
  const Rule to = vector("to", "the other end of the axis");
  const Rule center = vector("center", "the centre");
  const Rule radius = positive("radius", "the radius");
  std::vector<Rule> types{
      record("halfspace", "the side of a plane that the normal points to",
             {vector("point", "a point of the plane"), vector("normal", "points into the shape")}),
      record("sphere", "a ball; a disc in 2D", {center, radius}),
      record("box", "a box along the axes",
             {vector("min", "the lower corner"), vector("max", "the upper corner")}),
      record("cylinder", "a cylinder with flat ends", {from, to, radius}),
      record("capsule", "the points within `radius` of a segment", {from, to, radius}),
      record("cone", "a cone, which may be truncated",
             {from, to, number("radius", "the radius at `from`").at_least(0),
              number("end_radius", "the radius at `to`").at_least(0).otherwise(0)}),
      record("ellipsoid", "an ellipsoid; an ellipse in 2D",
             {center, vector("radii", "the half axes"),
              vector("direction", "of the first half axis, if not x").optional()}),
      record("polygon", "an outline in the (x, y) plane, without end along z",
             {list("points", "the corners, in order", pair("", "[x, y]", number("", "")))
                  .at_least(3)}),
      record("stl", "the inside of a closed surface of triangles",
             {file("file", "an STL file, ASCII or binary"),
              positive("scale", "multiplies the file's coordinates").otherwise(1),
              vector("offset", "added after the scale").otherwise_empty()}),
      record("formula", "where a condition holds",
             {text("formula", "a condition in x, y and z, or a value that is negative inside")})
          .implied_by("formula")};
  for (Rule& type : types)
    type.parts.push_back(boolean("outside", "take all that the shape leaves").optional());
  return typed("shape", std::move(meaning), std::move(types));
}

Shape read_shape(const Node& node, const Draft& draft) {
  const Shape drawn = read_as_drawn(node, draft);
  return node.has("outside") && node["outside"].as<bool>() ? outside_of(drawn) : drawn;
}

}  // namespace starstate::deck
