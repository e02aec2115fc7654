// A von Mises solid with linear hardening: Y = yield_stress + hardening x plastic strain.
#pragma once

#include "solids/loading.hpp"

namespace starstate {

struct ElasticPlastic {
  double yield_stress = 0;
  double hardening = 0;

  static constexpr std::string_view kName = "elastic_plastic";
  static constexpr bool kNeedsMelting = false;
  static constexpr auto parameters() {
    using P = EosParameter<ElasticPlastic>;
    return std::array{
        P{"yield_stress", &ElasticPlastic::yield_stress, "the stress at which it first yields", 0},
        P{"hardening", &ElasticPlastic::hardening, "its rise per plastic strain", kZeroOrMore,
          false}};
  }

  template <class Real>
  Real flow_stress(const Loading<Real>& loading) const {
    return yield_stress + hardening * loading.plastic_strain;
  }
};

}  // namespace starstate
