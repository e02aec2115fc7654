// Which closed shells of a surface are solids, and which are cavities. A shell is a cavity if it
// lies wholly within larger solids and faces the other way than they do. Any other is a solid,
// whichever way it faces: a CAD program that mirrors a part often leaves its corners reversed.
#pragma once

#include <vector>

#include "geometry/triangle.hpp"

namespace starstate {

/// Turns all solids to face one way, and the cavities the other. `numbers` has the number of each
/// triangle's shell, from 0.
void turn_shells(std::vector<Triangle>& triangles, const std::vector<int>& numbers);

}  // namespace starstate
