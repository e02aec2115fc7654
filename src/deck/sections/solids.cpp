// The strength, the spall stress and the damage of a material.
#include <fmt/format.h>

#include <algorithm>
#include <boost/mp11/algorithm.hpp>

#include "deck/library/unit_system.hpp"
#include "deck/sections/parameters.hpp"
#include "deck/sections/sections.hpp"
#include "deck/yaml.hpp"
#include "solids/thresholds.hpp"

namespace starstate::deck {
namespace {

namespace mp = boost::mp11;

Rule strength_rule() {
  std::vector<Rule> models;
  mp::mp_for_each<StrengthModel>([&]<class Model>(const Model&) {
    std::vector<Rule> keys = parameter_rules<Model>();
    keys.insert(
        keys.begin(),
        positive("shear_modulus", "the shear modulus, unless youngs_modulus gives it").optional());
    keys.push_back(positive("melt_temperature", "above which it has no strength"));
    keys.back().required = Model::kNeedsMelting;
    keys.push_back(number("room_temperature",
                          "where softening begins; by default the reference of `temperature`")
                       .at_least(0)
                       .optional());
    keys.push_back(positive("reference_rate", "of strain; by default 1 per second").optional());
    models.push_back(record(std::string(Model::kName), "the model", keys));
  });
  return typed("strength", "its resistance to shear", models).optional();
}

bool is_void(const Node& material) { return material["eos"]["type"].text == "void"; }

std::vector<Rule> fracture_rules() {
  std::vector<Rule> models;
  mp::mp_for_each<DamageModel>([&]<class Model>(const Model&) {
    models.push_back(record(std::string(Model::kName), "the model", parameter_rules<Model>())
                         .implied_by(std::string(Model::parameters()[0].key)));
  });
  return {positive("spall_stress", "the tension at which it breaks").optional(),
          number("spall_time", "for which it holds that; by default 0.1 microseconds")
              .at_least(0)
              .optional(),
          typed("damage", "how plastic strain breaks it", models).optional()};
}

template <class Models>
Models read_model(const Node& node) {
  Models model;
  mp::mp_for_each<Models>([&]<class Model>(const Model&) {
    if (node["type"].text == Model::kName) model = read_parameters<Model>(node);
  });
  return model;
}

void read_softening(const Node& node, const Material& material, Strength& strength,
                    Report& report) {
  if (!material.melting) return;
  strength.room_temperature =
      node.number_if("room_temperature").value_or(material.temperature->reference_temperature);
  if (material.melting->temperature > strength.room_temperature) return;
  const std::string fault =
      fmt::format("must be above the room temperature, {}", strength.room_temperature);
  node.has("melt_temperature") ? report.refuse(node["melt_temperature"], fault)
                               : report.refuse(node, "its melting " + fault);
}

// A solid with friction has no strength left at this tension, and so breaks there at the latest.
double apex_of(const Node& strength, Report& report) {
  if (strength["limit"].number() <= strength["cohesion"].number())
    report.refuse(strength["limit"], "must be above the cohesion");
  return strength["cohesion"].number() / strength["friction"].number();
}

Strength read_strength(const Node& node, const Material& material, const Draft& draft) {
  Strength strength{read_model<StrengthModel>(node), node["shear_modulus"].number()};
  if (strength.first_yield() > strength.shear_modulus) {
    draft.report.warn(node["shear_modulus"],
                      "is below the yield stress; the model holds only for small elastic strains");
  }
  strength.reference_rate =
      node.number_if("reference_rate").value_or(read_units(draft.deck, draft.report).time);
  read_softening(node, material, strength, draft.report);
  return strength;
}

SolidOptions read_solid(const Node& node, int number, const Draft& draft) {
  const Material& material = draft.material(number);
  const Node& first = node[node.has("strength") ? "strength"
                           : node.has("damage") ? "damage"
                                                : "spall_stress"];
  if (draft.problem.scheme.interface != InterfaceScheme::kConservative) {
    draft.report.refuse(first,
                        "strength and spall need 'scheme.interface: conservative'; the level "
                        "set has only fluids");
  }
  if (!material.is_condensed())
    draft.report.refuse(first, fmt::format("'{}' is a gas, and holds no tension", material.name));
  SolidOptions solid{number};
  const Materials& all = draft.problem.materials;
  solid.void_material =
      static_cast<int>(std::ranges::find_if(all, &Material::is_void) - all.begin());
  solid.spall_stress = node.number_if("spall_stress").value_or(kInfinity);
  solid.spall_time =
      node.number_if("spall_time").value_or(kSpallTime / read_units(draft.deck, draft.report).time);
  if (solid.spall_stress < kInfinity && material.min_pressure > -solid.spall_stress)
    draft.report.warn(node["min_pressure"],
                      "the material cavitates here before it can spall; leave this out");
  if (node.has("strength")) solid.strength = read_strength(node["strength"], material, draft);
  if (solid.strength && solid.strength->has_friction()) {
    const double apex = apex_of(node["strength"], draft.report);
    solid.spall_stress = node.number_if("spall_stress").value_or(apex);
  }
  if (!node.has("damage")) return solid;
  if (!solid.strength)
    draft.report.refuse(node["damage"], "needs a 'strength' to give it plastic strain");
  solid.damage = read_model<DamageModel>(node["damage"]);
  if (const auto* own = std::get_if<JohnsonCookDamage>(&*solid.damage);
      own && own->D1 + own->D2 <= 0)
    draft.report.refuse(node["damage"]["D1"],
                        "D1 + D2, the strain at fracture in shear, must be positive");
  return solid;
}

void add_fracture_constants(Node& material, Report& report) {
  if (!material.has("fracture_constants")) {
    if (material.has("spall_stress") || material.has("damage")) return;
    report.refuse(material["fracture"],
                  "this material has no constants of fracture; give it a 'spall_stress'");
  }
  const Node constants = material["fracture_constants"];
  for (const Node& entry : constants.items()) {
    const bool is_of_use = entry.key != "damage" || material.has("strength");
    if (is_of_use && !material.has(entry.key)) material.children.push_back(entry);
  }
}

}  // namespace

std::vector<Rule> solid_rules() {
  std::vector<Rule> rules = fracture_rules();
  rules.insert(rules.begin(), strength_rule());
  rules.push_back(boolean("fracture", "whether it has its fracture_constants").optional());
  rules.push_back(
      record("fracture_constants", "what `fracture: true` gives it", fracture_rules()).optional());
  return rules;
}

// The resolved deck has only the keys that this leaves. The material's own come first.
void provide_fracture(Node& tree, Report& report) {
  if (tree["materials"].items().empty()) return;
  for (Node& material : std::ranges::find(tree.children, "materials", &Node::key)->children) {
    Report::attempt([&] {
      if (material.number_if("fracture").value_or(0) != 0) add_fracture_constants(material, report);
    });
    std::erase_if(material.children,
                  [](const Node& entry) { return entry.key.starts_with("fracture"); });
  }
}

bool is_solid(const Node& material) {
  return material.has("strength") || material.has("spall_stress") || material.has("damage");
}

void provide_void(Node& tree, Report& report) {
  const std::vector<Node>& given = tree["materials"].items();
  if (std::ranges::none_of(given, is_solid) || std::ranges::any_of(given, is_void)) return;
  std::string name = "void";
  while (tree["materials"].has(name)) name += '_';
  if (given.size() == kMaxMaterials)
    report.refuse(tree["materials"], "a solid needs room for one void");
  Node added = parse_yaml("{eos: {type: void}}", 0, report);
  added.key = name;
  added.path = "materials." + name;
  conform(added, materials_rule().parts[0], report);
  std::ranges::find(tree.children, "materials", &Node::key)->children.push_back(added);
}

void read_solids(Draft& draft) {
  const Node& materials = draft.deck["materials"];
  for_each_item(materials, [&](const Node& node) {
    const auto number = static_cast<int>(&node - materials.items().data());
    if (node.has("porosity") && draft.problem.scheme.interface != InterfaceScheme::kConservative)
      draft.report.refuse(node["porosity"], "needs 'scheme.interface: conservative'");
    if (is_solid(node) && !is_void(node))
      draft.problem.solids.push_back(read_solid(node, number, draft));
  });
}

}  // namespace starstate::deck
