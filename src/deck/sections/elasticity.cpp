// A material by the constants of a handbook, rewritten as the equation of state and the shear
// modulus that they mean. The resolved deck has only those.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "deck/sections/sections.hpp"
#include "deck/yaml.hpp"

namespace starstate::deck {
namespace {

// Typical of metals, and Tait's for water. They matter only in a strong shock.
constexpr double kShockSlope = 1.5;
constexpr double kGruneisen = 2;
constexpr double kTaitExponent = 7.15;

// As if it had been typed where its cause was.
Node conformed(const std::string& key, const std::string& text, const Node& material,
               const Node& cause, Report& report) {
  Node added = parse_yaml(text, 0, report);
  added.key = key;
  added.place = cause.place;
  added.path = material.path + '.' + key;
  const Rule rules = materials_rule().parts[0];
  conform(added, *std::ranges::find(rules.parts, key, &Rule::key), report);
  return added;
}

double usual(const Node& material, const char* key, const Node& cause, Report& report) {
  if (!material.has("state") || !material["state"].has(key))
    report.refuse(cause, fmt::format("needs the material's 'state' to have a '{}'", key));
  return material["state"][key].number();
}

// With no strength of its own it stays elastic.
void rewrite_solid(Node& material, Report& report) {
  const Node cause = material["youngs_modulus"];
  if (!material.has("poissons_ratio")) report.refuse(cause, "needs a 'poissons_ratio' beside it");
  const double ratio = material["poissons_ratio"].number();
  const double density = usual(material, "density", cause, report);
  const double shear = cause.number() / (2 * (1 + ratio));
  const double sound = std::sqrt(cause.number() / (3 * (1 - 2 * ratio) * density));
  material.children.push_back(
      conformed("eos",
                fmt::format("{{type: mie_gruneisen, rho0: {}, c0: {}, s: {}, gamma0: {}}}", density,
                            sound, kShockSlope, kGruneisen),
                material, cause, report));
  const Node elastic = conformed(
      "strength",
      fmt::format("{{type: elastic_plastic, shear_modulus: {0}, yield_stress: {0}}}", shear),
      material, cause, report);
  Node* strength = entry_in(material, "strength");
  if (strength == nullptr) return material.children.push_back(elastic);
  if (strength->accepted().has("shear_modulus"))
    report.refuse((*strength)["shear_modulus"], "follows from 'youngs_modulus'; leave it out");
  strength->children.push_back(elastic["shear_modulus"]);
}

void rewrite_liquid(Node& material, Report& report) {
  const Node cause = material["sound_speed"];
  const double modulus =
      usual(material, "density", cause, report) * cause.number() * cause.number();
  const double stiffening = modulus / kTaitExponent - usual(material, "pressure", cause, report);
  if (stiffening <= 0) report.refuse(cause, "is too slow for a liquid at this pressure");
  material.children.push_back(conformed(
      "eos", fmt::format("{{type: stiffened_gas, gamma: {}, p_c: {}}}", kTaitExponent, stiffening),
      material, cause, report));
}

void rewrite(Node& material, Report& report) {
  if (material.accepted().has("youngs_modulus")) return rewrite_solid(material, report);
  if (material.has("poissons_ratio"))
    report.refuse(material["poissons_ratio"], "needs a 'youngs_modulus' beside it");
  if (material.has("sound_speed")) rewrite_liquid(material, report);
  if (material.has("strength") && !material["strength"].has("shear_modulus")) {
    report.mistake(material["strength"].place, material["strength"].path + ".shear_modulus",
                   "required key is missing: the shear modulus");
    throw Abandoned();
  }
}

}  // namespace

std::vector<Rule> elasticity_rules() {
  return {positive("youngs_modulus", "of a solid, in place of its eos and its shear modulus")
              .instead_of({"eos"}),
          number("poissons_ratio", "with youngs_modulus").above(-1).below(0.5).optional(),
          positive("sound_speed", "of a liquid, in place of its eos")
              .instead_of({"eos", "youngs_modulus"})};
}

void provide_elasticity(Node& tree, Report& report) {
  if (tree["materials"].items().empty()) return;
  for (Node& material : entry_in(tree, "materials")->children) {
    if (!Report::attempt([&] { rewrite(material, report); })) material.kind = Node::Kind::kRefused;
    std::erase_if(material.children, [](const Node& entry) {
      return entry.key == "youngs_modulus" || entry.key == "poissons_ratio" ||
             entry.key == "sound_speed";
    });
  }
}

}  // namespace starstate::deck
