#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "geometry/vector.hpp"

namespace starstate {

/// mu = max(0, coefficient + slope (T - temperature)), per length.
struct Absorption {
  double coefficient = 0;
  double slope = 0;
  double temperature = 0;
};

struct PowerPoint {
  double time = 0;
  double power = 0;
};

struct LaserOptions {
  Vec3 origin;
  Vec3 direction;  ///< Of unit length.
  double radius = 0;
  double half_angle = 0;               ///< Radians; positive diverges, negative focuses.
  std::optional<double> waist;         ///< Of a Gaussian profile; none for a uniform one.
  std::vector<PowerPoint> power;       ///< Linear between the points, zero outside them.
  std::vector<Absorption> absorption;  ///< By material.
};

struct PhaseChange {
  int from = 0;
  int to = 0;
  double temperature = 0;
  double latent_heat = 0;
};

/// Evaporation and condensation: see phases/kinetic_change.hpp.
struct KineticOptions {
  int liquid = 0;
  int vapor = 0;  ///< A perfect gas with a saturation curve.
  double accommodation = 0;
  double superheat = 0;  ///< Above saturation, at which the liquid boils within.
};

struct TensionOptions {
  std::array<int, 2> materials{};
  double coefficient = 0;
  double wetting = 0;  ///< The cosine of the contact angle, measured through the first material.
};

struct Transport {
  double viscosity = 0;  ///< Dynamic.
  double bulk_viscosity = 0;
  double conductivity = 0;
  /// Below this density the coefficients fall in proportion to it, so that a cavity or a wisp
  /// diffuses no faster than matter of this density.
  double thin_density = 0;
};

struct Detonator {
  Vec3 point;
  double time = 0;
};

struct DetonationOptions {
  std::vector<Detonator> detonators;
  std::vector<double> speeds;  ///< By material; zero for one that is no explosive.
  /// Of a point in an unlit region; infinite if no front reaches it. See lighting.hpp.
  std::function<double(const Vec3&)> lighting_time = {};
  /// The explosives that a snapshot brings, with their own lighting times.
  std::vector<int> seeded = {};

  bool is_programmed() const { return !detonators.empty() || !seeded.empty(); }
};

struct SourceOptions {
  Vec3 gravity;
  std::optional<LaserOptions> laser;
  std::vector<PhaseChange> phase_changes;
  std::vector<Transport> transport;  ///< By material; empty if no material diffuses anything.
  DetonationOptions detonation = {};
  bool keeps_peaks = false;  ///< See MaterialPeaks.
  std::vector<KineticOptions> kinetic_changes = {};
  std::vector<TensionOptions> tensions = {};

  bool changes_phase() const { return !phase_changes.empty() || !kinetic_changes.empty(); }
  bool is_vapor(int material) const {
    return std::ranges::count(phase_changes, material, &PhaseChange::to) > 0 ||
           std::ranges::count(kinetic_changes, material, &KineticOptions::vapor) > 0;
  }
};

}  // namespace starstate
