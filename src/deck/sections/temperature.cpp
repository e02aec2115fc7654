// A material's temperature, its melting, and its saturation.
#include <fmt/format.h>

#include "deck/sections/sections.hpp"

namespace starstate::deck {
namespace {

enum class Law { kLinear, kStiffenedGas, kColdCurve };

TemperatureLaw read_stiffened_law(const Node& node, const Eos& eos, Report& report) {
  if (node.has("reference"))
    report.refuse(node["reference"],
                  "the stiffened gas's law has no reference; 'cv' alone sets it");
  const double cv = node["cv"].number();
  if (std::holds_alternative<IdealGas>(eos)) return {.cv = cv};
  const auto* gas = std::get_if<StiffenedGas>(&eos);
  if (gas == nullptr)
    report.refuse(node["law"], fmt::format("is not a law for a {} material", eos_name(eos)));
  return {.cv = cv, .reference_energy = gas->e_c - gas->p_c * gas->b, .stiffening = gas->p_c};
}

// Where it cracks. Pores hold no tension that its temperature would show.
double least_pressure_of(const Node& keys, const Material& material) {
  if (keys.has("porosity")) return 0;
  return std::max(material.min_pressure, -keys.number_if("spall_stress").value_or(kInfinity));
}

// The heat capacity serves only to bound the step of conduction.
TemperatureLaw law_of_table(const Node& keys, const Material& material) {
  const auto& eos = std::get<Tabular>(material.eos);
  const auto energy = [&](double temperature) {
    return eos.table->specific_energy(eos.rest_density(), temperature);
  };
  return {.cv = energy(kRoomTemperature + 1) - energy(kRoomTemperature),
          .reference_temperature = kRoomTemperature,
          .cold_curve = std::make_shared<const ColdCurve>(material.eos, std::nullopt,
                                                          least_pressure_of(keys, material))};
}

TemperatureLaw read_law(const Node& keys, const Material& material, Report& report) {
  const Node& node = keys["temperature"];
  const std::optional<double> rest = rest_density(material.eos);
  const Law kind = node.has("law") ? node["law"].as<Law>() : rest ? Law::kColdCurve : Law::kLinear;
  if (kind == Law::kStiffenedGas) return read_stiffened_law(node, material.eos, report);
  if (kind == Law::kColdCurve && !rest)
    report.refuse(node["law"],
                  fmt::format("is not a law for a {} material", eos_name(material.eos)));
  TemperatureLaw law{.cv = node["cv"].number()};
  double density = rest.value_or(0);
  if (node.has("reference")) {
    const Node& reference = node["reference"];
    require_in_domain(reference, {material.name, material.eos}, report);
    density = reference["density"].number();
    law.reference_temperature = reference["temperature"].number();
    law.reference_energy = specific_energy(material.eos, density, reference["pressure"].number());
  }
  if (kind == Law::kLinear) return law;
  const ColdCurve::Anchor anchor{density, law.reference_energy - law.cv * law.reference_temperature,
                                 law.cv};
  law.cold_curve =
      std::make_shared<const ColdCurve>(material.eos, anchor, least_pressure_of(keys, material));
  return law;
}

// The strength's melt_temperature is the same as the material's.
const Node* melt_temperature_in(const Node& keys) {
  if (keys.has("melting") && keys["melting"].has("temperature"))
    return &keys["melting"]["temperature"];
  const bool is_in_strength = keys.has("strength") && keys["strength"].has("melt_temperature");
  return is_in_strength ? &keys["strength"]["melt_temperature"] : nullptr;
}

std::optional<Melting> read_melting(const Node& keys, const Material& material, Report& report) {
  const Node* temperature = melt_temperature_in(keys);
  if (temperature == nullptr && keys.has("melting"))
    report.refuse(keys["melting"],
                  "needs a 'temperature', here or as the strength's melt_temperature");
  if (temperature == nullptr) return std::nullopt;
  if (!material.temperature) {
    report.warn(*temperature,
                fmt::format("'{}' has no temperature law, and so will neither soften nor "
                            "melt; give it 'temperature: {{cv: ...}}'",
                            material.name));
    return std::nullopt;
  }
  Melting melting{temperature->number()};
  if (const auto& curve = material.temperature->cold_curve)
    melting = lindemann_melting(material.eos, *curve, melting.temperature);
  if (!keys.has("melting")) return melting;
  const Node& node = keys["melting"];
  if (node.has("pressure") != node.has("exponent"))
    report.refuse(node, "Simon's law needs both its 'pressure' and its 'exponent'");
  return Melting{melting.temperature, node.number_if("pressure").value_or(melting.pressure),
                 node.number_if("exponent").value_or(melting.exponent),
                 node.number_if("spall_stress").value_or(kInfinity)};
}

Saturation read_saturation(const Node& node, Report& report) {
  Saturation curve{node["triple_temperature"].number(), node["critical_temperature"].number(),
                   node["critical_pressure"].number()};
  if (curve.triple_temperature >= curve.critical_temperature)
    report.refuse(node["triple_temperature"], "must be below the critical_temperature");
  for (std::size_t n = 0; n < curve.a.size(); ++n)
    curve.a.at(n) = node[fmt::format("a{}", n + 1)].number();
  constexpr int kSamples = 100;
  for (int n = kSamples / 4; n < kSamples; ++n) {
    const double step = curve.critical_temperature / kSamples;
    if (!(curve.pressure((n + 1) * step) >= curve.pressure(n * step)))
      report.refuse(node, fmt::format("the pressure falls at the temperature {:.4g}", n * step));
  }
  return curve;
}

}  // namespace

Rule temperature_rule() {
  return record(
             "temperature", "T = T_ref + (e - e_ref) / cv, and for a solid e leaves out cold work",
             {positive("cv", "specific heat at constant volume"),
              choice("law", "by default cold_curve for a solid's equation of state, or else linear",
                     {{"linear", Law::kLinear},
                      {"stiffened_gas", Law::kStiffenedGas},
                      {"cold_curve", Law::kColdCurve}})
                  .optional(),
              record("reference", "a state of known temperature",
                     {number("temperature", "its absolute temperature").at_least(0),
                      positive("density", "its density"), number("pressure", "its pressure")})
                  .optional()})
      .optional();
}

Rule melting_rule() {
  return record("melting", "T_m = temperature (1 + p / pressure)^(1 / exponent)",
                {positive("temperature", "at zero pressure; by default the strength's").optional(),
                 positive("pressure", "Simon's a; by default from Lindemann's law").optional(),
                 positive("exponent", "Simon's c; likewise").optional(),
                 number("spall_stress", "the tension that the melt holds").at_least(0).optional()})
      .shorthand("temperature")
      .optional();
}

Rule saturation_rule() {
  std::vector<Rule> keys{positive("triple_temperature", "below which its liquid does not boil"),
                         positive("critical_temperature", "T_c; t is 1 - T / T_c"),
                         positive("critical_pressure", "p_c"), number("a1", "of t").below(0)};
  for (const char* power : {"1.5", "3", "3.5", "4", "7.5"}) {
    keys.push_back(
        number(fmt::format("a{}", keys.size() - 2), fmt::format("of t^{}", power)).otherwise(0));
  }
  return record("saturation", "of a vapour: (1 - t) ln(p / p_c), as a sum of powers of t", keys)
      .optional();
}

void read_temperature(const Node& keys, Material& material, Report& report) {
  if (keys.has("temperature")) {
    material.temperature = read_law(keys, material, report);
  } else if (std::holds_alternative<Tabular>(material.eos)) {
    material.temperature = law_of_table(keys, material);
  }
  material.melting = read_melting(keys, material, report);
  if (keys.has("saturation")) material.saturation = read_saturation(keys["saturation"], report);
}

}  // namespace starstate::deck
