#include <fmt/format.h>

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <numbers>

#include "deck/sections/sections.hpp"
#include "deck/sections/time_table.hpp"

namespace starstate::deck {
namespace {

std::vector<PowerPoint> read_power(const Node& node, Report& report) {
  if (node.kind == Node::Kind::kNumber) return {{0, node.number()}, {kMaxMagnitude, node.number()}};
  std::vector<PowerPoint> points;
  const Node& table = node.kind == Node::Kind::kMap ? node["file"] : node;
  for (const auto [time, power] : read_time_table(table, {"power", "w", false}, report))
    points.push_back({time, power});
  return points;
}

// Negative within the beam. It is convex, so its least value in a box is found axis by axis.
double outside_beam(const LaserOptions& beam, const Vec3& point) {
  const double along = dot(point - beam.origin, beam.direction);
  const double across = norm(point - beam.origin - along * beam.direction);
  return std::max(-along, across - beam.radius - along * std::tan(beam.half_angle));
}

double least_outside(const LaserOptions& beam, const Extent& box, Vec3 point, int axes_left) {
  if (axes_left == 0) return outside_beam(beam, point);
  const int a = axes_left - 1;
  const auto at = [&](double part) {
    point[a] = std::lerp(box.lower[a], box.upper[a], part);
    return least_outside(beam, box, point, a);
  };
  constexpr int kBits = 26;
  return boost::math::tools::brent_find_minima(at, 0.0, 1.0, kBits).second;
}

void read_beam(const Node& node, LaserOptions& laser, const Draft& draft) {
  const Geometry geometry = draft.mesh().geometry;
  if (geometry == Geometry::kSpherical) {
    draft.report.refuse(node, "a beam has no spherical symmetry; use an axisymmetric mesh");
  }
  laser.origin = draft.vector(node["origin"]);
  laser.direction = draft.direction(node["direction"]);
  if (geometry == Geometry::kAxisymmetric && (laser.origin[1] != 0 || laser.direction[1] != 0)) {
    draft.report.refuse(node[laser.origin[1] != 0 ? "origin" : "direction"],
                        "the beam is off the axis; on an axisymmetric mesh its y must be zero");
  }
  laser.radius = node["radius"].number();
  laser.half_angle = node["half_angle"].number() * std::numbers::pi / 180;
  if (draft.dimension() == 1 && laser.half_angle != 0) {
    draft.report.refuse(node["half_angle"], "a beam on a 1D mesh is parallel");
  }
  laser.waist = node["profile"].number_if("waist");
  if (least_outside(laser, draft.extent(), {}, draft.dimension()) >= 0) {
    draft.report.refuse(node, "the beam misses the mesh; check its origin and direction");
  }
}

std::vector<Absorption> read_absorption(const Node& laser, const Draft& draft) {
  std::vector<Absorption> absorption;
  bool absorbs = false;
  for (const Node& material : draft.deck["materials"].items()) {
    const Node& node = material["absorption"];
    const Absorption own{.coefficient = node["coefficient"].number(),
                         .slope = node["slope"].number(),
                         .temperature = node.number_if("temperature").value_or(0)};
    absorbs = absorbs || own.coefficient != 0 || own.slope != 0;
    absorption.push_back(own);
  }
  if (!absorbs) draft.report.warn(laser, "no material has an 'absorption', so nothing is heated");
  return absorption;
}

}  // namespace

Rule laser_rule() {
  const Rule profile = typed("profile", "the radiance across the beam",
                             {record("uniform", "the same everywhere", {}),
                              record("gaussian", "exp(-2 r^2 / waist^2), cut at `radius`",
                                     {positive("waist", "at the origin")})
                                  .implied_by("waist")})
                           .otherwise_text("uniform");
  const Rule power =
      either("power", "a constant, a table of [time, power], or a CSV file",
             {number("", "").at_least(0),
              list("", "", pair("", "[time, power]", number("", ""))).at_least(2),
              record("", "", {file("file", "a CSV file with the columns time and power")})});
  return record("laser", "a conical beam",
                {vector("origin", "the centre of the beam where it starts"),
                 vector("direction", "the way it shines"),
                 positive("radius", "its radius at the origin"),
                 number("half_angle", "degrees; positive diverges, negative focuses")
                     .above(-90)
                     .below(90)
                     .otherwise(0),
                 profile, power})
      .optional();
}

void read_laser(Draft& draft) {
  if (!draft.deck.has("laser")) return;
  const Node& node = draft.deck["laser"];
  LaserOptions& laser = draft.problem.sources.laser.emplace();
  Report::attempt([&] { read_beam(node, laser, draft); });
  Report::attempt([&] { laser.power = read_power(node["power"], draft.report); });
  laser.absorption = read_absorption(node, draft);
}

}  // namespace starstate::deck
