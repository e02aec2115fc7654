#include "deck/hydrostatics.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "deck/coverage.hpp"
#include "text/text.hpp"

namespace starstate::deck {
namespace {

class Column {
 public:
  Column(const Problem& problem, std::size_t number)
      : problem_(problem), number_(number), region_(problem.initial.regions[number]) {}

  double pressure_at(const Vec3& point) const {
    return region_.state.pressure +
           region_.state.density * dot(problem_.sources.gravity, point - *region_.hydrostatic);
  }

  /// A cell of the region whose pressure is too low by this test.
  std::optional<Vec3> find(const std::function<bool(double)>& is_too_low) const {
    return find_cell(problem_.mesh, problem_.initial.regions, number_,
                     [&](Vec3 top, const Vec3& upper) {
                       for (int a = 0; a < 3; ++a) {
                         if (problem_.sources.gravity[a] < 0) top[a] = upper[a];
                       }
                       return is_too_low(pressure_at(top));
                     });
  }

 private:
  const Problem& problem_;
  std::size_t number_;
  const Region& region_;
};

void check_region(const Draft& draft, std::size_t number) {
  const Problem& problem = draft.problem;
  const Region& region = problem.initial.regions[number];
  const Material& material = problem.materials[region.material];
  const Node& node = draft.deck["initial"].items()[number]["hydrostatic"];
  const Column column(problem, number);
  const auto error_at = [&](double pressure) {
    return domain_error(material.eos, region.state.density, pressure);
  };
  const auto say = [&](const Vec3& point, const std::string& fault) {
    return fmt::format(
        "the state of {} at ({:g}) is {}; raise the pressure, or end the region lower down",
        quote(material.name), fmt::join(point.begin(), point.begin() + draft.dimension(), ", "),
        fault);
  };
  if (const auto cell = column.find([&](double value) { return error_at(value).has_value(); })) {
    const std::string text = say(*cell, "impossible: " + *error_at(column.pressure_at(*cell)));
    // A snapshot may cover that cell.
    if (!problem.initial.snapshot.empty()) return draft.report.warn(node, text);
    return draft.report.mistake(node, text);
  }
  if (const auto cell = column.find([&](double value) { return value < material.min_pressure; }))
    draft.report.warn(node, say(*cell, "below its min_pressure, and will not stay at rest"));
}

}  // namespace

void check_hydrostatic_states(const Draft& draft) {
  const std::vector<Region>& regions = draft.problem.initial.regions;
  for (std::size_t n = 0; n < regions.size(); ++n) {
    if (regions[n].hydrostatic) check_region(draft, n);
  }
}

}  // namespace starstate::deck
