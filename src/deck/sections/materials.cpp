#include <fmt/format.h>

#include <algorithm>

#include "deck/sections/sections.hpp"

namespace starstate::deck {
namespace {

Rule absorption_rule() {
  return record("absorption", "of laser light, per length: coefficient + slope (T - temperature)",
                {number("coefficient", "the absorption coefficient").at_least(0),
                 number("slope", "its change with temperature").otherwise(0),
                 number("temperature", "where it equals `coefficient`").at_least(0).optional()})
      .shorthand("coefficient")
      .otherwise(0);
}

Rule usual_state_rule() {
  return record("state", "what a region has unless it says otherwise",
                with_thermal_rules({positive("density", "the density").optional(),
                                    number("pressure", "the pressure").optional()}))
      .optional();
}

Rule range_rule() {
  return record("valid_to", "how far its constants hold; a run that goes beyond is told so",
                {positive("pressure", "the highest pressure").optional(),
                 positive("temperature", "the highest temperature").optional()})
      .optional();
}

void check_thermal_keys(const Node& node, Report& report) {
  const auto require_law = [&](const Node& value) {
    if (value.number() == 0 || node.has("temperature") ||
        node["eos"]["type"].text == Tabular::kName)
      return;
    report.mistake(value, "needs a temperature law; give this material 'temperature: {cv: ...}'");
  };
  require_law(node["conductivity"]);
  const Node& absorption = node["absorption"];
  require_law(absorption["slope"]);
  if (absorption["slope"].number() != 0 && !absorption.has("temperature")) {
    report.mistake(absorption, "a slope needs the 'temperature' at which the coefficient holds");
  }
}

Material read_void(const Node& node, Report& report) {
  for (const char* key :
       {"min_pressure", "temperature", "state", "detonation_speed", "strength", "spall_stress",
        "spall_time", "damage", "melting", "porosity", "saturation"}) {
    if (node.has(key)) report.mistake(node[key], "a void has none");
  }
  for (const Node* value : {&node["viscosity"], &node["bulk_viscosity"], &node["conductivity"],
                            &node["absorption"]["coefficient"], &node["absorption"]["slope"]}) {
    if (value->number() != 0) report.mistake(*value, "a void has none");
  }
  return {.name = node.key, .eos = IdealGas{}, .is_void = true};
}

Material read_material(const Node& node, const Draft& draft) {
  Report& report = draft.report;
  if (node["eos"]["type"].text == "void") return read_void(node, report);
  Report::attempt([&] { check_thermal_keys(node, report); });
  Material material{node.key, read_eos(node["eos"], draft)};
  material.min_pressure = node.number_if("min_pressure").value_or(material.min_pressure);
  read_temperature(node, material, report);
  if (node.has("porosity")) read_porosity(node, material, report);
  if (node.has("valid_to")) {
    material.valid_to = {node["valid_to"].number_if("pressure").value_or(kInfinity),
                         node["valid_to"].number_if("temperature").value_or(kInfinity)};
  }
  return material;
}

std::vector<Transport> read_transport(const Node& materials) {
  std::vector<Transport> transport;
  bool diffuses = false;
  for (const Node& node : materials.items()) {
    const Transport own{.viscosity = node["viscosity"].number(),
                        .bulk_viscosity = node["bulk_viscosity"].number(),
                        .conductivity = node["conductivity"].number()};
    diffuses = diffuses || own.viscosity + own.bulk_viscosity + own.conductivity > 0;
    transport.push_back(own);
  }
  return diffuses ? transport : std::vector<Transport>();
}

}  // namespace

Rule materials_rule() {
  Rule material = record(
      "", "a material",
      {text("library", "the library's entry to start from; the other keys override its own")
           .excuses({"eos"}),
       text("source", "where the constants come from").optional(),
       text("validity", "the states that they describe").optional(), range_rule(), eos_rule(),
       porosity_rule(), usual_state_rule(),
       positive("detonation_speed", "of an explosive, whose products `eos` describes").optional(),
       number("min_pressure", "the pressure at which it cavitates").optional(), temperature_rule(),
       melting_rule(), saturation_rule(),
       number("viscosity", "dynamic viscosity").at_least(0).otherwise(0),
       number("bulk_viscosity", "bulk viscosity").at_least(0).otherwise(0),
       number("conductivity", "thermal conductivity").at_least(0).otherwise(0), absorption_rule()});
  for (Rule& rule : elasticity_rules()) material.parts.push_back(std::move(rule));
  for (Rule& rule : solid_rules()) material.parts.push_back(std::move(rule));
  return named("materials", "the materials, by name", material).at_least(1).at_most(kMaxMaterials);
}

void read_materials(Draft& draft) {
  const Node& materials = draft.deck["materials"];
  for (const Node& node : materials.items()) {
    Material& material = draft.problem.materials.emplace_back();
    draft.has_material.push_back(Report::attempt([&] { material = read_material(node, draft); }));
  }
  draft.problem.sources.transport = read_transport(materials);
}

void require_in_domain(const Node& node, const Material& material, Report& report) {
  const double density = node["density"].number();
  const double pressure = node["pressure"].number();
  const Node& culprit = node[density >= max_density(material.eos) ? "density" : "pressure"];
  if (const auto error = domain_error(material.eos, density, pressure)) {
    report.refuse(culprit, fmt::format("impossible state of '{}': {}", material.name, *error));
  }
  if (pressure < material.min_pressure) {
    report.refuse(culprit, fmt::format("{} is below the min_pressure of '{}', {}", pressure,
                                       material.name, material.min_pressure));
  }
}

}  // namespace starstate::deck
