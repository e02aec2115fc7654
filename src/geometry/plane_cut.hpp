// A plane through a unit cube, and the volume on one side of it. After Scardovelli and Zaleski
// (J. Comput. Phys. 164, 2000), arranged never to divide by a component that may vanish.
//
//        +--------\--+      The plane is normal . x = offset, with x measured from the centre of
//        |  below  \ |      the cube. The normal points away from the part below. It may have any
//        |     +    \|      length but zero, and the offset is in the same units.
//        |           \      A box of other proportions becomes the unit cube when each component
//        +-----------+      of the normal is multiplied by its width.
#pragma once

#include "geometry/vector.hpp"

namespace starstate {

double fraction_below(const Vec3& normal, double offset);

/// The inverse, for a fraction from 0 to 1.
double offset_for(const Vec3& normal, double fraction);

}  // namespace starstate
