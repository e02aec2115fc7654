// The flow stress of Johnson and Cook (7th International Symposium on Ballistics, 1983):
//
//     Y = (A + B strain^n) (1 + C ln rate) (1 - theta^m).
#pragma once

#include "solids/loading.hpp"

namespace starstate {

struct JohnsonCook {
  double A = 0;
  double B = 0;
  double n = 0;
  double C = 0;
  double m = 0;

  static constexpr std::string_view kName = "johnson_cook";
  static constexpr bool kNeedsMelting = true;
  static constexpr auto parameters() {
    using P = EosParameter<JohnsonCook>;
    return std::array{P{"A", &JohnsonCook::A, "the stress at which it first yields", 0},
                      P{"B", &JohnsonCook::B, "the coefficient of hardening", kZeroOrMore},
                      P{"n", &JohnsonCook::n, "the exponent of hardening", 0},
                      P{"C", &JohnsonCook::C, "the coefficient of the strain rate", kZeroOrMore},
                      P{"m", &JohnsonCook::m, "the exponent of thermal softening", 0}};
  }

  template <class Real>
  Real flow_stress(const Loading<Real>& loading) const {
    return (A + B * power_of(loading.plastic_strain, n)) *
           (1 + C * Elementary<Real>::log(loading.rate)) *
           (1 - power_of(loading.homologous_temperature, m));
  }
};

}  // namespace starstate
