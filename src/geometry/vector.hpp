// Points and directions. Components beyond the mesh's dimension are zero.
#pragma once

#include <array>
#include <cmath>

namespace starstate {

struct Vec3 : std::array<double, 3> {
  constexpr Vec3() : std::array<double, 3>{} {}
  constexpr Vec3(double x, double y, double z) : std::array<double, 3>{x, y, z} {}
};

inline Vec3 operator+(const Vec3& a, const Vec3& b) {
  return {a[0] + b[0], a[1] + b[1], a[2] + b[2]};
}
inline Vec3 operator-(const Vec3& a, const Vec3& b) {
  return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
}
inline Vec3 operator*(double s, const Vec3& a) { return {s * a[0], s * a[1], s * a[2]}; }
inline Vec3& operator+=(Vec3& a, const Vec3& b) { return a = a + b; }
inline double dot(const Vec3& a, const Vec3& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
inline double norm(const Vec3& a) { return std::sqrt(dot(a, a)); }

inline Vec3 unit_vector(int axis) {
  Vec3 result;
  result[axis] = 1;
  return result;
}

}  // namespace starstate
