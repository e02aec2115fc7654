#pragma once

#include <vector>

#include "geometry/vector.hpp"

namespace starstate {

/// Integrals over one material.
struct MaterialTotals {
  double volume = 0;
  double mass = 0;
  double energy = 0;  ///< Internal, kinetic and, in a simulation's totals, stored latent heat.
  Vec3 momentum = {};
  double kinetic_energy = 0;

  /// Adds a volume of uniform density, velocity and total energy per volume.
  void add(double more, double density, const Vec3& velocity, double energy_density) {
    volume += more;
    mass += more * density;
    energy += more * energy_density;
    momentum += more * density * velocity;
    kinetic_energy += 0.5 * more * density * dot(velocity, velocity);
  }

  void add(double weight, const MaterialTotals& more) {
    volume += weight * more.volume;
    mass += weight * more.mass;
    energy += weight * more.energy;
    momentum += weight * more.momentum;
    kinetic_energy += weight * more.kinetic_energy;
  }
};

inline MaterialTotals sum_of(const std::vector<MaterialTotals>& totals) {
  MaterialTotals whole;
  for (const MaterialTotals& own : totals) whole.add(1, own);
  return whole;
}

}  // namespace starstate
