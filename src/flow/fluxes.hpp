// The list of numerical fluxes.
#pragma once

#include "flow/hllc.hpp"
#include "flow/llf.hpp"
#include "flow/options.hpp"
#include "flow/roe.hpp"

namespace starstate {

/// Calls `use` with the flux that the scheme names.
template <class Use>
auto with_flux(FluxScheme scheme, Use&& use) {
  switch (scheme) {
    case FluxScheme::kLlf:
      return use(Llf{});
    case FluxScheme::kRoe:
      return use(Roe{});
    case FluxScheme::kHllc:
      break;
  }
  return use(Hllc{});
}

}  // namespace starstate
