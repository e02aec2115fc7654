// A state that a deck gives by formulas or tables.
#pragma once

#include <vector>

#include "flow/state.hpp"

namespace starstate {

class VaryingState {
 public:
  virtual ~VaryingState() = default;

  /// Where the state does not apply, this may be impossible or not finite.
  virtual Primitive at(const Vec3& point, double time) const = 0;
  /// Throws InputError, naming the key, the place and the time, unless the material can have it.
  virtual Primitive checked_at(const Vec3& point, double time) const = 0;
  virtual bool is_unsteady() const = 0;
  /// No more than `longest`: a span from this time over which the state changes nearly linearly.
  virtual double smooth_span(double /*time*/, double longest) const { return longest; }

  /// Among samples at the start, the states of least density and of slowest sound. Later ones do
  /// not count, or a material's bounds would change when a restart moves the end.
  std::vector<Primitive> least;
  /// Among samples over the whole run, the state with the fastest signal.
  Primitive fastest;
};

}  // namespace starstate
