// Which materials are followed as bubbles, and which planes of symmetry cut them.
#include <algorithm>
#include <cmath>

#include "deck/sections/sections.hpp"

namespace starstate::deck {
namespace {

bool is_gas(const Material& material) { return !material.is_condensed(); }

bool is_bounded(const Region& region, int dimension) {
  if (!region.shape) return false;
  const Vec3 widths = bounds_of(*region.shape).widths();
  return std::all_of(widths.begin(), widths.begin() + dimension,
                     [](double width) { return std::isfinite(width); });
}

// A solid vessel, as against the ground.
bool is_vessel(const Region& region, const Draft& draft) {
  return std::ranges::count(draft.problem.solids, region.material, &SolidOptions::material) > 0 &&
         is_bounded(region, draft.dimension());
}

// A vapour, or a gas that starts only in closed shapes whose middles lie in a liquid or a solid. In
// a vessel, only an explosive's products will make one.
bool is_bubble(int material, const SolidIndex& shapes, const Draft& draft) {
  const Problem& problem = draft.problem;
  if (problem.materials[material].is_void || !is_gas(problem.materials[material])) return false;
  const bool is_explosive = draft.deck["materials"].items()[material].has("detonation_speed");
  const std::vector<Region>& regions = problem.initial.regions;
  bool is_present = problem.sources.is_vapor(material);
  for (int n = 0; n < std::ssize(regions); ++n) {
    if (regions[n].material != material) continue;
    if (!is_bounded(regions[n], draft.dimension())) return false;
    Vec3 middle = bounds_of(*regions[n].shape).center();
    std::fill(middle.begin() + draft.dimension(), middle.end(), 0);
    const Region& under = regions[shapes.last_holding(middle, n - 1)];
    if (under.material != material && is_gas(problem.materials[under.material])) return false;
    if (is_vessel(under, draft) && !is_explosive) return false;
    is_present = true;
  }
  return is_present;
}

// A vapour has no shape at the start, and forms in the beam.
bool is_cut_by(int axis, double plane, int material, const Problem& problem) {
  const auto crosses = [&](const Region& region) {
    if (region.material != material || !region.shape) return false;
    const Extent bounds = bounds_of(*region.shape);
    return bounds.lower[axis] < plane && plane < bounds.upper[axis];
  };
  const std::optional<LaserOptions>& laser = problem.sources.laser;
  return std::ranges::any_of(problem.initial.regions, crosses) ||
         (problem.sources.is_vapor(material) && laser && laser->origin[axis] == plane &&
          laser->direction[axis] == 0);
}

Bubble bubble_of(int material, const Draft& draft) {
  const Problem& problem = draft.problem;
  Bubble bubble{material};
  for (int a = 0; a < draft.dimension(); ++a) {
    if (radial_power(problem.mesh.geometry, a) > 0) continue;
    for (const int end : {1, 0}) {
      const double plane = problem.mesh.axes[a].range.at(end);
      if (problem.boundaries.sides.at(a).at(end).type == BoundaryType::kSymmetry &&
          is_cut_by(a, plane, material, problem))
        bubble.mirrors.at(a) = plane;
    }
  }
  return bubble;
}

}  // namespace

Rule bubbles_rule() {
  return list("bubbles", "materials whose radius is followed; by default each gas in a liquid",
              text("", "the name of a material"))
      .or_lone_item()
      .optional();
}

void read_bubbles(Draft& draft) {
  const Node& output = draft.deck["output"];
  std::vector<Bubble>& bubbles = draft.problem.output.bubbles;
  if (!output.has("bubbles")) {
    const SolidIndex shapes = index_of(draft.problem.initial.regions, domain_of(draft.mesh(), {}));
    for (int m = 0; m < std::ssize(draft.problem.materials); ++m) {
      if (is_bubble(m, shapes, draft)) bubbles.push_back(bubble_of(m, draft));
    }
    return;
  }
  for_each_item(output["bubbles"], [&](const Node& name) {
    const int material = draft.material_index(name);
    if (std::ranges::count(bubbles, material, &Bubble::material) > 0)
      draft.report.refuse(name, "this material is already on the list");
    bubbles.push_back(bubble_of(material, draft));
  });
}

}  // namespace starstate::deck
