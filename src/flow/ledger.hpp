// The books of a run: all that has entered the fluid, by the way that it came. The fluid's totals
// must have changed by their sum.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "flow/conserved.hpp"

namespace starstate {

struct Amounts {
  std::vector<double> mass;  ///< By material.
  Vec3 momentum;
  double energy = 0;

  void add(int material, double weight, const Conserved& amount) {
    mass[material] += weight * amount[0];
    momentum += weight * amount.momentum();
    energy += weight * amount[kEnergy];
  }
};

/// Each rank books what enters its own cells.
struct Ledger {
  explicit Ledger(std::size_t materials = 0)
      : sides{std::vector<double>(materials), {}},
        gravity(sides),
        sources(sides),
        bodies(sides),
        floors(sides),
        thin_matter(sides),
        surface_tension(sides) {}

  Amounts sides;  ///< Through the sides of the domain, the push of a wall included.
  Amounts gravity;
  Amounts sources;      ///< The laser's heat, and the mass that boils from one material to another.
  Amounts bodies;       ///< The impulse and the work of the rigid bodies.
  Amounts floors;       ///< What it took to keep states within their bounds.
  Amounts thin_matter;  ///< What wisps lost when they were slowed. It has no mass.
  Amounts surface_tension;  ///< Its energy is what the surfaces have lost by shrinking.

  void add(double weight, const Ledger& other);
};

inline constexpr std::array<std::pair<std::string_view, Amounts Ledger::*>, 7> kAccounts{
    {{"sides", &Ledger::sides},
     {"gravity", &Ledger::gravity},
     {"sources", &Ledger::sources},
     {"bodies", &Ledger::bodies},
     {"floors", &Ledger::floors},
     {"thin_matter", &Ledger::thin_matter},
     {"surface_tension", &Ledger::surface_tension}}};

inline void Ledger::add(double weight, const Ledger& other) {
  for (const auto& [name, account] : kAccounts) {
    Amounts& own = this->*account;
    const Amounts& more = other.*account;
    for (std::size_t m = 0; m < more.mass.size(); ++m) own.mass[m] += weight * more.mass[m];
    own.momentum += weight * more.momentum;
    own.energy += weight * more.energy;
  }
}

}  // namespace starstate
