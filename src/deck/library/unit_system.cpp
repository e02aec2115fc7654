#include "deck/library/unit_system.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "text/number.hpp"
#include "text/text.hpp"

namespace starstate::deck {
namespace {

using Base = double UnitSystem::*;

struct Unit {
  std::string_view name;
  Base base;
  double size;
};

constexpr Base kLength = &UnitSystem::length;
constexpr Base kMass = &UnitSystem::mass;
constexpr Base kTime = &UnitSystem::time;

// Case matters: mg and Mg are both in use.
constexpr auto kUnits = std::to_array<Unit>(
    {{"km", kLength, 1e3},    {"m", kLength, 1},       {"cm", kLength, 1e-2},
     {"mm", kLength, 1e-3},   {"um", kLength, 1e-6},   {"µm", kLength, 1e-6},
     {"in", kLength, 0.0254}, {"ft", kLength, 0.3048}, {"t", kMass, 1e3},
     {"Mg", kMass, 1e3},      {"kg", kMass, 1},        {"g", kMass, 1e-3},
     {"mg", kMass, 1e-6},     {"ug", kMass, 1e-9},     {"lb", kMass, 0.45359237},
     {"s", kTime, 1},         {"ms", kTime, 1e-3},     {"us", kTime, 1e-6},
     {"µs", kTime, 1e-6},     {"ns", kTime, 1e-9}});

std::string names_of(Base base) {
  std::string names;
  for (const Unit& unit : kUnits) {
    if (unit.base == base && !unit.name.starts_with("µ"))
      names += fmt::format("{}{}", names.empty() ? "" : ", ", unit.name);
  }
  return names;
}

const Unit* find_unit(std::string_view name) {
  std::string spelt(trim(name));
  replace_all(spelt, "μ", "µ");  // The Greek letter for the micro sign.
  const auto* found = std::ranges::find(kUnits, spelt, &Unit::name);
  return found == kUnits.end() ? nullptr : found;
}

double read_size(const Node& node, Base base, Report& report) {
  const Unit* unit = find_unit(node.text);
  if (unit != nullptr && unit->base == base) return unit->size;
  const double size = parse_number(node.text).value_or(0);
  if (size > 0) return size;
  report.refuse(node, fmt::format("{} is not a unit of {}; give one of {}, or its size in SI units",
                                  quote(node.text), node.key, names_of(base)));
}

UnitSystem read_system(const Node& node, Report& report) {
  if (fold(node.text) == "si") return {};
  const std::vector<std::string_view> names =
      split(fold(node.text) == "cgs" ? std::string_view("cm-g-s") : node.text, '-');
  UnitSystem system{0, 0, 0};
  for (const std::string_view name : names) {
    if (const Unit* unit = find_unit(name)) system.*unit->base = unit->size;
  }
  if (names.size() == 3 && system.length * system.mass * system.time > 0) return system;
  report.refuse(node,
                fmt::format("{} is not a system of units; write SI, or a length ({}), a mass "
                            "({}) and a time ({}), as in cm-g-us",
                            quote(node.text), names_of(kLength), names_of(kMass), names_of(kTime)));
}

// The powers of length, mass and time.
using Dimension = std::array<int, 3>;

// By a material's key, or by "MAP.key" or "TYPE.key" where a key has several meanings.
const std::map<std::string, Dimension>& dimensions() {
  static const std::map<std::string, Dimension> kByKey = [] {
    std::map<std::string, Dimension> all;
    const auto add = [&](Dimension dimension, std::initializer_list<const char*> keys) {
      for (const char* key : keys) all[key] = dimension;
    };
    add({0, 0, 0},
        {"gamma",       "gamma0", "omega", "R1", "R2", "s", "temperature",      "a",
         "tillotson.b", "alpha",  "beta",  "n",  "C",  "m", "melt_temperature", "room_temperature",
         "D1",          "D2",     "D3",    "D4", "D5"});
    add({0, 0, 0}, {"s2", "s3", "distension", "exponent", "friction", "damaged_friction",
                    "least_strain", "steinberg_guinan.B"});
    add({0, 0, 0}, {"a1", "a2", "a3", "a4", "a5", "a6", "b1", "b2", "poissons_ratio",
                    "triple_temperature", "critical_temperature"});
    add({1, -1, 2}, {"steinberg_guinan.A", "ivanov.slope"});
    add({-1, 1, -2}, {"max_yield_stress", "cohesion", "damaged_cohesion", "limit",
                      "elastic_pressure", "solid_pressure", "critical_pressure", "youngs_modulus"});
    add({-3, 1, 0}, {"density", "rho0"});
    add({3, -1, 0}, {"stiffened_gas.b"});
    add({-1, 1, -2}, {"pressure", "min_pressure", "energy_density", "p_c", "A1", "A2", "A", "B",
                      "shear_modulus", "yield_stress", "hardening", "spall_stress"});
    add({0, 0, -1}, {"reference_rate"});
    add({0, 0, 1}, {"spall_time"});
    add({2, 0, -2}, {"specific_energy", "e_c", "cv", "e0", "e_iv", "e_cv"});
    add({1, 0, -1}, {"c0", "detonation_speed", "sound_speed"});
    add({-1, 1, -1}, {"viscosity", "bulk_viscosity"});
    add({1, 1, -3}, {"conductivity"});
    add({-1, 0, 0}, {"absorption.coefficient", "absorption.slope"});
    return all;
  }();
  return kByKey;
}

void rescale(Node& value, const std::string& owner, const UnitSystem& ratio, Report& report) {
  auto found = dimensions().find(owner + '.' + value.key);
  if (found == dimensions().end()) found = dimensions().find(value.key);
  if (found == dimensions().end()) report.refuse(value, "cannot be converted to other units");
  const Dimension& power = found->second;
  value.value *= std::pow(ratio.length, power[0]) * std::pow(ratio.mass, power[1]) *
                 std::pow(ratio.time, power[2]);
  // So that 1630 kg/m^3 is 1.63 g/cm^3, and not 1.6300000000000003.
  value.text = fmt::format("{:.15g}", value.value);
}

}  // namespace

Rule units_rule() {
  const auto base = [](const std::string& key, const char* usual) {
    return text(key, "the unit of " + key + ", by name or as its size in SI").otherwise_text(usual);
  };
  return either("units", "the deck's units, for the library and for `depth`; SI if absent",
                {text("", "such as cm-g-us"),
                 record("", "", {base("length", "m"), base("mass", "kg"), base("time", "s")})})
      .optional();
}

UnitSystem read_units(const Node& deck, Report& report) {
  if (!deck.has("units")) return {};
  const Node& node = deck["units"];
  if (node.kind != Node::Kind::kMap) return read_system(node, report);
  return {read_size(node["length"], kLength, report), read_size(node["mass"], kMass, report),
          read_size(node["time"], kTime, report)};
}

void convert(Node& material, const UnitSystem& from, const UnitSystem& to, Report& report) {
  const UnitSystem ratio{from.length / to.length, from.mass / to.mass, from.time / to.time};
  if (ratio.length == 1 && ratio.mass == 1 && ratio.time == 1) return;
  const std::string owner = material.has("type") ? material["type"].text : material.key;
  for (Node& entry : material.children) {
    if (entry.kind == Node::Kind::kNumber) rescale(entry, owner, ratio, report);
    if (entry.kind == Node::Kind::kMap) convert(entry, from, to, report);
  }
}

}  // namespace starstate::deck
