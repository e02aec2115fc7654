#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>

#include "deck/estimate.hpp"
#include "deck/planning/plan.hpp"
#include "deck/planning/thresholds.hpp"
#include "deck/sections/sections.hpp"

namespace starstate::deck {
namespace {

constexpr std::array kAxisNames{"x", "y", "z"};

// Of an axis that is still to be divided, while the rest of the deck is read.
constexpr std::int64_t kProvisionalCells = 16;

enum class Resolution { kCoarse = -1, kNormal, kFine };

bool is_undivided(const Node& axis) { return !axis.has("spacing") && !axis.has("cells"); }

// An axis of one cell is there to be flat, and stays so.
void refine(AxisOptions& axis, double refinement) {
  for (SpacingPoint& point : axis.spacing) point.width /= refinement;
  if (axis.cells <= 1) return;
  const double cells = std::min(static_cast<double>(axis.cells) * refinement, 2 * kMaxAxisCells);
  if (refinement != 1) axis.cells = std::max<std::int64_t>(std::llround(cells), 2);
}

// `--set mesh.x.cells=N` on a graded axis asks for equal cells between the same ends.
void keep_ends_of_graded_axis(Node& axis, Report& report) {
  const Node* spacing = axis.find("spacing");
  const Node* cells = axis.find("cells");
  if (spacing == nullptr || cells == nullptr || axis.has("range") ||
      cells->place.override_number <= spacing->place.override_number) {
    return;
  }
  const std::vector<Node>& points = spacing->children;
  if (points.empty() || points.front().children.empty() || points.back().children.empty()) return;
  Node range = *cells;
  range.kind = Node::Kind::kList;
  range.key = "range";
  range.path = axis.path + ".range";
  range.children = {points.front().children.front(), points.back().children.front()};
  report.warn(*cells, "equal cells replace the graded spacing of this axis");
  axis.children.push_back(range);
}

Rule axis_rule(std::string key, std::string meaning) {
  return record(std::move(key), std::move(meaning),
                {pair("range", "the lower and upper end", number("", "")),
                 integer("cells", "the number of equal cells; without it the run chooses its cells")
                     .optional(),
                 list("spacing", "widths that vary smoothly between points",
                      pair("", "[coordinate, cell width]", number("", "")))
                     .at_least(2)
                     .instead_of({"range", "cells"})})
      .prepared_by(keep_ends_of_graded_axis);
}

std::vector<SpacingPoint> read_spacing(const Node& node, Report& report) {
  std::vector<SpacingPoint> points;
  for (const Node& item : node.items()) {
    const SpacingPoint point{item.items()[0].number(), item.items()[1].number()};
    if (point.width < 1 / kMaxMagnitude) {
      report.refuse(item, fmt::format("the cell width must be positive, not {}", point.width));
    }
    if (!points.empty() && point.coordinate <= points.back().coordinate) {
      report.refuse(item, fmt::format("coordinates must increase, but {} follows {}",
                                      point.coordinate, points.back().coordinate));
    }
    points.push_back(point);
  }
  return points;
}

void require_distinct_faces(const Node& node, const AxisOptions& axis, Report& report) {
  const auto require = [&](double coordinate, double width) {
    if (width >= std::max(1e-13 * std::abs(coordinate), 1 / kMaxMagnitude)) return;
    report.refuse(
        node, fmt::format("cells of width {:g} at {:g} are too narrow for double precision", width,
                          coordinate));
  };
  for (const double end : axis.range) {
    require(end, (axis.range[1] - axis.range[0]) / count_cells(axis));
  }
  for (std::size_t n = 0; n < axis.spacing.size(); ++n) {
    const SpacingPoint& point = axis.spacing[n];
    require(point.coordinate, point.width);
    if (n > 0) require(point.coordinate, point.coordinate - axis.spacing[n - 1].coordinate);
  }
}

AxisOptions read_axis(const Node& node, bool is_radial, const Draft& draft) {
  Report& report = draft.report;
  AxisOptions axis;
  if (node.has("spacing")) {
    axis.spacing = read_spacing(node["spacing"], report);
    axis.range = {axis.spacing.front().coordinate, axis.spacing.back().coordinate};
  } else {
    const Node& range = node["range"];
    axis.range = {range.items()[0].number(), range.items()[1].number()};
    if (axis.range[0] >= axis.range[1]) {
      report.refuse(range, fmt::format("the lower end {} must be less than the upper end {}",
                                       axis.range[0], axis.range[1]));
    }
    axis.cells = node.has("cells") ? node["cells"].as<std::int64_t>() : kProvisionalCells;
  }
  const Node* mesh = draft.deck.find("mesh");
  if (!is_undivided(node) && !draft.will_be_planned() && mesh->has("refinement"))
    refine(axis, (*mesh)["refinement"].number());
  if (is_radial && axis.range[0] < 0) {
    report.refuse(node, "this axis is the radius, and cannot start below zero");
  }
  if (const double cells = count_cells(axis); !(cells <= kMaxAxisCells)) {
    report.refuse(node.has("cells") ? node["cells"] : node["spacing"],
                  fmt::format("{:.4g} cells are over the limit of {:.0f} on one axis, which bounds "
                              "each rank's memory",
                              cells, kMaxAxisCells));
  }
  require_distinct_faces(node, axis, report);
  return axis;
}

int count_axes(const Node& mesh, Report& report) {
  if (mesh.has("z") && !mesh.has("y")) report.refuse(mesh["z"], "a z axis needs a y axis");
  return 1 + static_cast<int>(mesh.has("y")) + static_cast<int>(mesh.has("z"));
}

void require_axes_of(Geometry geometry, const Node& mesh, Report& report) {
  if (geometry == Geometry::kAxisymmetric && (!mesh.has("y") || mesh.has("z"))) {
    report.refuse(mesh["geometry"], "an axisymmetric mesh has two axes: x, and the radius y");
  }
  if (geometry == Geometry::kSpherical && mesh.has("y")) {
    report.refuse(mesh["geometry"], "a spherical mesh has one axis: the radius x");
  }
}

std::vector<Rule> mesh_keys() {
  return {
      choice("geometry", "axisymmetric: x is the axis, y the radius; spherical: x is the radius",
             {{"cartesian", Geometry::kCartesian},
              {"axisymmetric", Geometry::kAxisymmetric},
              {"spherical", Geometry::kSpherical}})
          .otherwise(MeshOptions().geometry),
      axis_rule("x", "the first axis"), axis_rule("y", "the second axis").optional(),
      axis_rule("z", "the third axis").optional()};
}

// Returns whether all of it could be read.
bool read_axes(const Node& node, MeshOptions& mesh, const Draft& draft) {
  const int dimension = count_axes(node, draft.report);
  for (int a = 0; a < dimension; ++a) {
    Report::attempt([&] {
      mesh.axes.push_back(
          read_axis(node[kAxisNames.at(a)], radial_power(mesh.geometry, a) > 0, draft));
    });
  }
  return std::ssize(mesh.axes) == dimension;
}

void require_indexable(const Node& node, const MeshOptions& mesh, Report& report) {
  if (const double cells = total_cells(mesh); cells > most_cells()) {
    report.refuse(node,
                  fmt::format("{:.4g} cells, needing {} of memory, are over the limit of {:.0f} "
                              "that this build of PETSc can index",
                              cells, format_bytes(memory_bytes(mesh)), most_cells()));
  }
}

// A bare number is a time, and a bare word an event.
void spell_out_until(Node& map, Report& /*report*/) {
  for (Node& until : map.children) {
    if (until.key != "until" || until.kind != Node::Kind::kText) continue;
    Node bare = until;
    bare.key = std::isalpha(static_cast<unsigned char>(until.text[0])) != 0 ? "event" : "time";
    until.kind = Node::Kind::kMap;
    until.children = {bare};
  }
}

EarlierMesh read_earlier_mesh(const Node& node, const Draft& draft) {
  EarlierMesh earlier;
  earlier.mesh.geometry = node["geometry"].as<Geometry>();
  require_axes_of(earlier.mesh.geometry, node, draft.report);
  for (const char* name : kAxisNames) {
    if (node.has(name) && is_undivided(node[name]))
      draft.report.refuse(node[name], "an earlier mesh needs its 'cells' or its 'spacing'");
  }
  if (!read_axes(node, earlier.mesh, draft)) throw Abandoned();
  require_indexable(node, earlier.mesh, draft.report);
  if (node.has("center")) earlier.center = draft.point_in_mesh(node["center"]);
  const Node& until = node["until"];
  earlier.until =
      until.has("time") ? EarlierMesh::Until::kTime : until["event"].as<EarlierMesh::Until>();
  earlier.time = until.number_if("time").value_or(0);
  return earlier;
}

}  // namespace

Rule mesh_rule() {
  std::vector<Rule> keys = mesh_keys();
  keys.push_back(choice("resolution", "of the axes that the run divides; by default normal",
                        {{"coarse", Resolution::kCoarse},
                         {"normal", Resolution::kNormal},
                         {"fine", Resolution::kFine}})
                     .optional());
  keys.push_back(number("refinement", "multiplies the cells along every axis of every mesh")
                     .at_least(0.01)
                     .at_most(100)
                     .optional());
  return record("mesh", "the geometry and the axes", keys);
}

bool Draft::will_be_planned() const {
  const Node* mesh = deck.find("mesh");
  return std::ranges::any_of(kAxisNames, [&](const char* name) {
    return mesh != nullptr && mesh->has(name) && is_undivided(*mesh->find(name));
  });
}

std::vector<std::string> plan_cells(const Draft& draft) {
  const Node& mesh = draft.deck["mesh"];
  planning::Request request;
  for (int a = 0; a < draft.dimension(); ++a)
    request.free.at(a) = is_undivided(mesh[kAxisNames.at(a)]);
  request.scale = std::pow(planning::kResolutionStep, -mesh.number_if("resolution").value_or(0));
  if (draft.deck.has("detonators")) {
    for (const Node& detonator : draft.deck["detonators"].items())
      request.detonators.push_back(draft.vector(detonator["point"]));
  }
  request.may_change_mesh = !draft.deck.has("earlier_meshes") && !draft.problem.time.step &&
                            draft.problem.scheme.interface == InterfaceScheme::kConservative;
  std::vector<std::string> overrides = planning::plan_meshes(draft.problem, request);
  if (mesh.has("resolution")) overrides.emplace_back("mesh.resolution=null");
  return overrides;
}

void read_mesh(Draft& draft) {
  const Node& node = draft.deck["mesh"];
  MeshOptions& mesh = draft.problem.mesh;
  const int dimension = count_axes(node, draft.report);
  const bool has_geometry =
      Report::attempt([&] { mesh.geometry = node["geometry"].as<Geometry>(); });
  require_axes_of(mesh.geometry, node, draft.report);
  draft.known_dimension = dimension;
  draft.has_mesh = read_axes(node, mesh, draft) && has_geometry;
  require_indexable(node, draft.mesh(), draft.report);
  if (node.has("resolution") && !draft.will_be_planned()) {
    draft.report.warn(node["resolution"],
                      "has no effect, since every axis has its cells; 'refinement' scales those");
  }
}

Rule earlier_meshes_rule() {
  using Until = EarlierMesh::Until;
  std::vector<Rule> keys = mesh_keys();
  keys.push_back(
      vector("center", "of a mesh with fewer axes: its centre, or a point of its axis").optional());
  const Rule event = choice("event", "what must leave the fine cells",
                            {{"shock", Until::kShock}, {"bubble", Until::kBubble}});
  const Rule time = number("time", "the time of the move").at_least(0);
  const Rule spelt_out =
      record("", "", {Rule(event).otherwise(Until::kShock), Rule(time).instead_of({"event"})});
  keys.push_back(either("until", "when the run moves on: a time, 'shock' or 'bubble'",
                        {spelt_out, event, time})
                     .otherwise_empty());
  return list("earlier_meshes", "meshes that the run uses in turn before `mesh`",
              record("", "a mesh, and how long it is used", std::move(keys))
                  .prepared_by(spell_out_until))
      .optional();
}

void read_earlier_meshes(Draft& draft) {
  if (!draft.deck.has("earlier_meshes")) return;
  for_each_item(draft.deck["earlier_meshes"], [&](const Node& node) {
    draft.problem.earlier_meshes.push_back(read_earlier_mesh(node, draft));
  });
}

}  // namespace starstate::deck
