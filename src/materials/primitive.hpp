// The state of a material at a point.
#pragma once

#include <functional>

#include "geometry/vector.hpp"

namespace starstate {

struct Primitive {
  double density = 0;
  Vec3 velocity;
  double pressure = 0;
};

/// Applies `operation` to each pair of like variables.
template <class Operation>
Primitive combine(const Primitive& a, const Primitive& b, Operation operation) {
  return {operation(a.density, b.density),
          {operation(a.velocity[0], b.velocity[0]), operation(a.velocity[1], b.velocity[1]),
           operation(a.velocity[2], b.velocity[2])},
          operation(a.pressure, b.pressure)};
}
inline Primitive operator+(const Primitive& a, const Primitive& b) {
  return combine(a, b, std::plus{});
}
inline Primitive operator-(const Primitive& a, const Primitive& b) {
  return combine(a, b, std::minus{});
}
inline Primitive operator*(double s, const Primitive& a) {
  return {s * a.density, s * a.velocity, s * a.pressure};
}

}  // namespace starstate
