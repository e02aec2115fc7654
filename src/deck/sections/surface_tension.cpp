// Surface tension between fluids.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "deck/sections/sections.hpp"
#include "sources/thresholds.hpp"

namespace starstate::deck {
namespace {

int fluid_named(const Node& name, const Draft& draft) {
  const int material = draft.material_index(name);
  if (draft.material(material).is_void)
    draft.report.refuse(name, "a void can bear no surface tension; put a thin gas in its place");
  if (is_solid(draft.deck["materials"].items()[material]))
    draft.report.refuse(name, fmt::format("'{}' is a solid, and not a fluid", name.text));
  return material;
}

TensionOptions read_pair(const Node& node, const Draft& draft) {
  const std::vector<Node>& names = node["between"].items();
  // As a sine, so that a right angle gives exactly zero.
  const double wetting = std::sin((90 - node["contact_angle"].number()) * std::numbers::pi / 180);
  const TensionOptions pair{{fluid_named(names[0], draft), fluid_named(names[1], draft)},
                            node["coefficient"].number(),
                            wetting};
  if (pair.materials[0] == pair.materials[1])
    draft.report.refuse(node["between"], "a surface lies between two different materials");
  const auto is_same = [&](const TensionOptions& other) {
    return std::ranges::is_permutation(other.materials, pair.materials);
  };
  if (std::ranges::any_of(draft.problem.sources.tensions, is_same))
    draft.report.refuse(node["between"], "these two already have a surface tension");
  return pair;
}

}  // namespace

Rule surface_tension_rule() {
  const Rule surface =
      record("", "the surface between two fluids",
             {pair("between", "their names", text("", "a fluid")),
              number("coefficient", "its energy per area").at_least(0),
              number("contact_angle", "on walls and bodies, in degrees through the first fluid")
                  .at_least(kLeastContactAngle)
                  .at_most(180 - kLeastContactAngle)
                  .otherwise(90)});
  return list("surface_tension", "the tensions of surfaces", surface).or_lone_item().optional();
}

void read_surface_tension(Draft& draft) {
  if (!draft.deck.has("surface_tension")) return;
  const Node& node = draft.deck["surface_tension"];
  std::vector<TensionOptions>& tensions = draft.problem.sources.tensions;
  for_each_item(node, [&](const Node& item) { tensions.push_back(read_pair(item, draft)); });
  std::erase_if(tensions, [](const TensionOptions& own) { return own.coefficient == 0; });
  if (!tensions.empty() && draft.problem.scheme.interface != InterfaceScheme::kConservative)
    draft.report.refuse(node, "needs 'scheme.interface: conservative'");
}

}  // namespace starstate::deck
