// A bubble's size and place. Its radius is that of the sphere with its volume: in a planar run, of
// the disc or the slab. Its images in the planes of symmetry that cut it are parts of it.
#pragma once

#include <vector>

#include "run/meshes/leg.hpp"

namespace starstate {

double equivalent_radius(const Bubble& bubble, double volume_in_mesh, const MeshOptions& mesh);

/// Collective. Appends NAME.centroid_x and so on, for the axes that are not radii.
void add_centroid(const Bubble& bubble, const Leg& leg, std::vector<NamedNumber>& row);

}  // namespace starstate
