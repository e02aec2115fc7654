// Strength and fracture, as a source that is split symmetrically around the flow's step:
//
//     half a push, half a strain, the flow, half a strain and the yield, half a push.
//
// That is the leapfrog of an elastic wave, and of second order. The flow carries the stress and
// does all that the pressure does. docs/solids.md has the method. In this folder:
//
//     matter      the carried fields of a material
//     tractions   the push
//     straining   the strain and the yield, by one of the models in options.hpp
//     fracture    spall, and the voids that it opens
//     parting     the voids that open where a solid pulls on what it touches
#pragma once

#include <memory>

#include "flow/options.hpp"
#include "materials/material_law.hpp"
#include "solids/options.hpp"
#include "sources/source.hpp"

namespace starstate {

/// The references outlive the source.
struct SolidContext {
  const SolidList& solids;
  const MaterialLaws& laws;
  const BoundaryOptions& boundaries;
};

/// The fluid must have mixed cells.
std::unique_ptr<Source> make_solids(const SolidContext& context, const Fluid& fluid);

}  // namespace starstate
