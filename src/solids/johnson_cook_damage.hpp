// The strain at fracture of Johnson and Cook (Eng. Fract. Mech. 21, 1985):
//
//     (D1 + D2 exp(D3 triaxiality)) (1 + D4 ln rate) (1 + D5 theta).
//
// The triaxiality is the mean tension over the equivalent stress. Damage is the sum of the steps of
// plastic strain, each over this strain, and the material breaks at 1.
#pragma once

#include "solids/loading.hpp"
#include "solids/thresholds.hpp"

namespace starstate {

struct JohnsonCookDamage {
  double D1 = 0;
  double D2 = 0;
  double D3 = 0;
  double D4 = 0;
  double D5 = 0;

  static constexpr std::string_view kName = "johnson_cook";
  static constexpr auto parameters() {
    using P = EosParameter<JohnsonCookDamage>;
    return std::array{P{"D1", &JohnsonCookDamage::D1, "the strain at fracture under high tension"},
                      P{"D2", &JohnsonCookDamage::D2, "the part that depends on it", kZeroOrMore},
                      P{"D3", &JohnsonCookDamage::D3, "its exponent, usually negative"},
                      P{"D4", &JohnsonCookDamage::D4, "the coefficient of the rate", -1, false},
                      P{"D5", &JohnsonCookDamage::D5, "that of the temperature", -1, false}};
  }

  template <class Real>
  Real fracture_strain(const Loading<Real>& loading, Real triaxiality) const {
    using Math = Elementary<Real>;
    const Real fitted =
        -Math::larger(-Math::larger(triaxiality, -kLargestConfinement), -kLargestTriaxiality);
    return Math::larger((D1 + D2 * Math::exp(D3 * fitted)) * (1 + D4 * Math::log(loading.rate)) *
                            (1 + D5 * loading.homologous_temperature),
                        kLeastFractureStrain);
  }
};

}  // namespace starstate
