#pragma once

#include <array>
#include <cmath>
#include <limits>
#include <string_view>

#include "starstate/eos/model.hpp"

namespace starstate {

/// Tillotson's equation of state (General Atomic report GA-3216, 1962). With eta = rho / rho0,
/// mu = eta - 1, z = 1 / eta - 1 and h = rho e / (1 + e / (e0 eta^2)):
///
///     condensed (eta >= 1, or e <= e_iv)   p = a rho e + b h + A mu + B mu^2
///     vapour    (eta < 1 and e >= e_cv)    p = a rho e + (b h + A mu exp(-beta z)) exp(-alpha z^2)
///
/// Between e_iv and e_cv, the condensed pressure gains (e - e_iv) / (e_cv - e_iv) of the difference
/// that the two have at e_cv. The usual blend takes that difference at e itself, and then some
/// materials lose pressure as they are heated. This one is inverted by a quadratic.
struct Tillotson {
  double rho0 = 0;
  double A = 0;
  double B = 0;
  double a = 0;
  double b = 0;
  double e0 = 0;
  double e_iv = 0;
  double e_cv = 0;
  double alpha = 0;
  double beta = 0;
  double vapor_density = 0;  ///< See HasVaporBranch.

  static constexpr std::string_view kName = "tillotson";
  static constexpr auto parameters() {
    using P = EosParameter<Tillotson>;
    constexpr double kOrZero = -std::numeric_limits<double>::min();
    return std::array{P{"rho0", &Tillotson::rho0, "reference density", 0},
                      P{"A", &Tillotson::A, "bulk modulus at the reference state", 0},
                      P{"B", &Tillotson::B, "second coefficient of the cold pressure", kOrZero},
                      P{"a", &Tillotson::a, "Gruneisen coefficient at high energy", 0},
                      P{"b", &Tillotson::b, "what that coefficient gains at low energy", kOrZero},
                      P{"e0", &Tillotson::e0, "energy per mass at which that gain fades", 0},
                      P{"e_iv", &Tillotson::e_iv, "energy per mass of incipient vaporisation", 0},
                      P{"e_cv", &Tillotson::e_cv, "energy per mass of complete vaporisation", 0},
                      P{"alpha", &Tillotson::alpha, "rate at which the vapour becomes ideal", 0},
                      P{"beta", &Tillotson::beta, "rate at which the vapour loses cohesion", 0}};
  }

  /// What is wrong with the constants together, or nothing.
  std::string_view contradiction() const {
    if (e_cv <= e_iv) return "e_cv must be greater than e_iv";
    constexpr int kSamples = 100;
    for (int n = 1; n < kSamples; ++n) {
      const Isochore<double> at = isochore(rho0 * n / kSamples);
      if (branch_of(at, expansion(at), true, false).gruneisen(at.full, at.scale) <= 0)
        return "e_cv is too near to e_iv: between them the pressure would fall as the energy rises";
    }
    return {};
  }

  template <class Real>
  Real pressure_from_energy_density(Real density, Real energy) const {
    const Isochore<Real> at = isochore(density);
    const auto boils = density < rho0 && energy > at.incipient;
    if (!Elementary<Real>::any(boils)) return condensed(at).pressure(energy, at.scale);
    return branch_of(at, expansion(at), boils, boils && energy > at.full)
        .pressure(energy, at.scale);
  }

  template <class Real>
  Real energy_density(Real density, Real pressure) const {
    const Isochore<Real> at = isochore(density);
    const Real cool = condensed(at).energy(pressure, at.scale);
    const auto boils = density < rho0 && cool > at.incipient;
    if (!Elementary<Real>::any(boils)) return cool;
    const Expansion<Real> thin = expansion(at);
    const auto is_vapor = boils && pressure > vapor(thin).pressure(at.full, at.scale);
    return branch_of(at, thin, boils, is_vapor).energy(pressure, at.scale);
  }

  /// rho dp/drho + p dp/d(rho e). Each "rise" below is a rho d/drho at constant e.
  template <class Real>
  Real bulk_modulus(Real density, Real pressure) const {
    using Math = Elementary<Real>;
    const Isochore<Real> at = isochore(density);
    const Real energy = energy_density(density, pressure);
    const Real rise = at.cold_rise + a * energy + b * faded_rise(energy, at.scale);
    const auto boils = density < rho0 && energy > at.incipient;
    if (!Math::any(boils)) return rise + pressure * condensed(at).gruneisen(energy, at.scale);
    const Expansion<Real> thin = expansion(at);
    const auto is_vapor = boils && energy > at.full;
    const Real hotter = Math::larger(energy, at.full);
    const Real difference = thin.cold_rise - at.cold_rise +
                            b * ((thin.fade - 1) * faded_rise(hotter, at.scale) +
                                 thin.fade_rise * faded(hotter, at.scale));
    const Real part =
        Math::select(is_vapor, 1.0, (energy - at.incipient) / (at.full - at.incipient));
    return Math::select(boils, rise + part * difference, rise) +
           pressure * branch_of(at, thin, boils, is_vapor).gruneisen(energy, at.scale);
  }

  /// Of shock speed against particle speed, for a weak shock (Melosh, Impact Cratering, 1989).
  double shock_slope() const { return 0.5 * (1 + B / A + 0.5 * (a + b)); }

  static double max_density() { return kInfinity; }
  static double lowest_pressure() { return -kInfinity; }
  double rest_density() const { return rho0; }

 private:
  // Every energy here is per volume.
  template <class Real>
  struct Isochore {
    Real eta;
    Real scale;  // rho e0 eta^2
    Real incipient;
    Real full;
    Real cold;  // A mu + B mu^2
    Real cold_rise;
  };

  template <class Real>
  struct Expansion {
    Real fade;  // exp(-alpha z^2)
    Real fade_rise;
    Real cold;  // Of the vapour.
    Real cold_rise;
  };

  // h over the energy. Below zero energy, h goes on as a straight line.
  template <class Real>
  static Real unfaded_part(Real energy, Real scale) {
    return scale / (scale + Elementary<Real>::larger(energy, 0.0));
  }

  template <class Real>
  static Real faded(Real energy, Real scale) {
    return energy * unfaded_part(energy, scale);
  }

  template <class Real>
  static Real faded_rise(Real energy, Real scale) {
    return faded(energy, scale) * (3 - 2 * unfaded_part(energy, scale));
  }

  // p = offset + linear rho e + bend h
  template <class Real>
  struct Branch {
    Real offset;
    Real linear;
    Real bend;

    Real pressure(Real energy, Real scale) const {
      return offset + linear * energy + bend * faded(energy, scale);
    }
    Real gruneisen(Real energy, Real scale) const {
      const Real left = unfaded_part(energy, scale);
      return linear + bend * left * left;
    }
    // Of the two forms of the root, the one that does not cancel.
    Real energy(Real pressure, Real scale) const {
      using Math = Elementary<Real>;
      using std::sqrt;
      const Real thermal = pressure - offset;
      const Real positive = Math::larger(thermal, 0.0);
      const Real middle = (linear + bend) * scale - positive;
      const Real root = sqrt(Math::larger(middle * middle + 4 * linear * positive * scale, 0.0));
      return Math::select(middle > 0, 2 * thermal * scale, root - middle) /
             Math::select(middle > 0, Math::select(thermal > 0, root, middle) + middle, 2 * linear);
    }
  };

  template <class Real>
  Isochore<Real> isochore(Real density) const {
    using Math = Elementary<Real>;
    constexpr double kNoUnderflow = 1e-140;
    const Real eta = density * (1 / rho0);
    const Real held = Math::larger(eta, vapor_density / rho0);
    const Real cold = (held - 1) * (A + B * (held - 1));
    const Real diluted = vapor_density > 0 ? cold * density * (1 / vapor_density) : cold;
    const auto is_thin = density < vapor_density;
    return {eta,
            Math::larger(density * e0 * eta * eta, kNoUnderflow),
            density * e_iv,
            density * e_cv,
            Math::select(is_thin, diluted, cold),
            Math::select(is_thin, diluted, eta * (A + 2 * B * (eta - 1)))};
  }

  template <class Real>
  Expansion<Real> expansion(const Isochore<Real>& at) const {
    using Math = Elementary<Real>;
    constexpr double kIdealGas = 1e-6;  // Both exponentials have long vanished at this eta.
    const Real volume = 1 / Math::larger(at.eta, kIdealGas);
    const Real z = Math::larger(volume - 1, 0.0);
    const Real fade = Math::exp(-alpha * z * z);
    const Real cohesion = A * Math::exp(-beta * z) * fade;
    return {fade, fade * 2 * alpha * z * volume, cohesion * (at.eta - 1),
            cohesion * (at.eta + (at.eta - 1) * volume * (beta + 2 * alpha * z))};
  }

  template <class Real>
  Branch<Real> condensed(const Isochore<Real>& at) const {
    return {at.cold, a, b};
  }

  template <class Real>
  Branch<Real> vapor(const Expansion<Real>& thin) const {
    return {thin.cold, a, b * thin.fade};
  }

  template <class Real, class Mask>
  Branch<Real> branch_of(const Isochore<Real>& at, const Expansion<Real>& thin, Mask boils,
                         Mask is_vapor) const {
    using Math = Elementary<Real>;
    const Real difference = thin.cold - at.cold + b * (thin.fade - 1) * faded(at.full, at.scale);
    const Real slope = Math::select(boils, difference / (at.full - at.incipient), 0.0);
    return {Math::select(is_vapor, thin.cold, at.cold - slope * at.incipient),
            Math::select(is_vapor, a, a + slope), Math::select(is_vapor, b * thin.fade, b)};
  }
};

}  // namespace starstate
