// The deck's problem as it is posed on each of its meshes.
#pragma once

#include "run/meshes/embedding.hpp"

namespace starstate {

/// In the mesh's own coordinates, but for the output's points. A side that lies within the deck's
/// domain is a far field. A mesh with fewer axes has no bodies, and no gravity along its radius.
Problem posed_on(const Embedding& embedding, const Problem& deck);

/// The embedding's, and the head of the gravity that the mesh lacks. The deck must outlive it.
Viewpoint viewpoint_of(const Embedding& embedding, const Problem& deck);

}  // namespace starstate
