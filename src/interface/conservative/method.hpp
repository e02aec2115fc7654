// The conservative interface. A cell may hold pieces of several materials. Near an interface the
// faces move with the flow for one step, and what they sweep is then handed back by geometry.
// docs/method.md has the equations. In the order of a step:
//
//     zone         chooses the cells and the moving faces
//     face_sides   reconstructs their states, and contact solves for p* and u*
//     lagrangian   takes the cells through the stages, and equilibrium closes them
//     remap        hands on the parcels that planes and slabs have cut
//     mixtures     keeps the result until the next step
#pragma once

#include <memory>

#include "interface/method.hpp"

namespace starstate::conservative {

/// `steps` counts those that have been taken, and outlives the method. The remap alternates by it.
std::unique_ptr<InterfaceMethod> make_method(const InterfaceContext& context, const double& steps);

}  // namespace starstate::conservative
