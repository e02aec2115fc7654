// A deck's units, and the conversion of a material's constants from one system to another.
// Temperatures are in kelvin in every system.
#pragma once

#include "deck/rule.hpp"

namespace starstate::deck {

/// The sizes of the base units, in metres, kilograms and seconds.
struct UnitSystem {
  double length = 1;
  double mass = 1;
  double time = 1;
};

Rule units_rule();

/// Of a deck or a library whose `units`, if it has any, are conformed. SI without them.
UnitSystem read_units(const Node& deck, Report& report);

/// Rescales every number of a conformed material.
void convert(Node& material, const UnitSystem& from, const UnitSystem& to, Report& report);

}  // namespace starstate::deck
