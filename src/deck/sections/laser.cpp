#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <numbers>

#include "deck/sections/sections.hpp"
#include "starstate/errors.hpp"
#include "text/csv.hpp"
#include "text/text.hpp"
#include "text/units.hpp"

namespace starstate::deck {
namespace {

std::optional<std::string> fault_of(const PowerPoint& point,
                                    const std::vector<PowerPoint>& before) {
  if (point.power < 0) return fmt::format("the power cannot be negative, but is {}", point.power);
  if (!before.empty() && point.time < before.back().time) {
    return fmt::format("the table runs backwards: time {} follows {}", point.time,
                       before.back().time);
  }
  return std::nullopt;
}

std::vector<PowerPoint> read_power_table(const Node& node, Report& report) {
  std::vector<PowerPoint> points;
  for_each_item(node, [&](const Node& item) {
    const PowerPoint point{item.items()[0].number(), item.items()[1].number()};
    if (const auto fault = fault_of(point, points)) report.mistake(item, *fault);
    points.push_back(point);
  });
  return points;
}

// Whatever stands in brackets is a unit, even one that is not known here.
bool has_other_unit(const std::string& heading, std::string_view si_unit) {
  if (!scaled_units_in(heading).empty()) return true;
  const std::size_t opening = heading.find_first_of("([/");
  if (opening == std::string::npos) return false;
  const std::string unit = heading.substr(opening + 1, heading.find_first_of(")]") - opening - 1);
  return !is_unit(trim(unit)) || !fold(unit).starts_with(si_unit);
}

void warn_of_units(const CsvTable& table, const Node& node, Report& report) {
  const std::string cure = "; convert the numbers if the deck's units differ";
  for (const auto& [column, si_unit] : {std::pair{"time", "s"}, std::pair{"power", "w"}}) {
    const std::string& heading = table.heading(column);
    if (!has_other_unit(heading, si_unit)) continue;
    report.warn(
        node, "the column " + quote(heading) + " is taken in the deck's units, unconverted" + cure);
  }
  for (const std::string& remark : table.remarks()) {
    const std::vector<std::string> units = scaled_units_in(remark);
    if (units.empty()) continue;
    report.warn(node, fmt::format("the line {} speaks of {}, but the table is taken in the deck's "
                                  "units, unconverted{}",
                                  quote(remark), fmt::join(units, " and "), cure));
  }
}

std::vector<PowerPoint> read_power_rows(const CsvTable& table, const Node& node, Report& report) {
  // One cause, such as a wrong separator, may spoil every row.
  constexpr int kMostMistakes = 10;
  std::vector<PowerPoint> points;
  points.reserve(table.rows());
  int mistakes = 0;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    try {
      const PowerPoint point{table.number(row, "time"), table.number(row, "power")};
      const auto fault = fault_of(point, points);
      points.push_back(point);
      if (fault) throw InputError(table.where(row) + ": " + *fault);
    } catch (const InputError& error) {
      report.mistake(node, error.what());
      if (++mistakes == kMostMistakes)
        report.refuse(node, table.where(row) + ": the rows after this one were not read");
    }
  }
  return points;
}

std::vector<PowerPoint> read_power_file(const Node& node, Report& report) {
  try {
    const CsvTable table = read_csv(node.text, {.names = {"time", "power"}, .by_position = true});
    if (table.rows() < 2) throw InputError(node.text + ": a power table needs at least two rows");
    warn_of_units(table, node, report);
    return read_power_rows(table, node, report);
  } catch (const InputError& error) {
    for (const auto line : split(error.what(), '\n')) report.mistake(node, std::string(line));
    return {};
  }
}

std::vector<PowerPoint> read_power(const Node& node, Report& report) {
  if (node.kind == Node::Kind::kList) return read_power_table(node, report);
  if (node.kind == Node::Kind::kMap) return read_power_file(node["file"], report);
  return {{0, node.number()}, {kMaxMagnitude, node.number()}};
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
