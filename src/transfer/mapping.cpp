#include "transfer/mapping.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "geometry/round_cuts.hpp"

namespace starstate::transfer {
namespace {

constexpr int kNoRadius = 3;

int radial_axis_of(const MeshKind& kind) {
  if (kind.geometry == "spherical") return 0;
  return kind.geometry == "axisymmetric" ? 1 : kNoRadius;
}

// A flow can be spread over a mesh that has no symmetry which the flow lacks.
bool fits(const MeshKind& donor, const MeshKind& mesh) {
  if (mesh.dimension == 3) return true;
  if (donor.geometry == mesh.geometry) return donor.dimension <= mesh.dimension;
  return donor.dimension == 1 && mesh.geometry == "axisymmetric";
}

}  // namespace

Mapping::Mapping(const MeshKind& donor, const MeshKind& mesh, const Vec3& offset)
    : radial_axis_(radial_axis_of(donor)),
      offset_(offset),
      mesh_dimension_(mesh.dimension),
      is_same_kind_(donor.geometry == mesh.geometry && donor.dimension == mesh.dimension) {
  if (!fits(donor, mesh)) {
    throw std::runtime_error(fmt::format("a {}D {} flow cannot seed a {}D {} mesh", donor.dimension,
                                         donor.geometry, mesh.dimension, mesh.geometry));
  }
  if (const int radius = radial_axis_of(mesh); radius != kNoRadius && offset[radius] != 0) {
    throw std::runtime_error("it cannot be offset along the mesh's radius");
  }
}

Vec3 Mapping::radial_part(Vec3 displacement) const {
  std::fill_n(displacement.begin(), radial_axis_, 0.0);
  return displacement;
}

Vec3 Mapping::to_donor(const Vec3& point) const {
  Vec3 image = point - offset_;
  if (radial_axis_ != kNoRadius) image[radial_axis_] = norm(radial_part(image));
  return image;
}

Extent Mapping::to_donor(const Extent& box) const {
  Extent image{box.lower - offset_, box.upper - offset_};
  if (radial_axis_ == kNoRadius) return image;
  Vec3 nearest;
  Vec3 farthest;
  for (int a = radial_axis_; a < 3; ++a) {
    nearest[a] = std::clamp(0.0, image.lower[a], image.upper[a]);
    farthest[a] = std::max(-image.lower[a], image.upper[a]);
  }
  image.lower[radial_axis_] = norm(nearest);
  image.upper[radial_axis_] = norm(farthest);
  return image;
}

double Mapping::fraction_below(const Extent& box, int axis, double coordinate) const {
  const Extent image = to_donor(box);
  if (coordinate <= image.lower[axis]) return 0;
  if (coordinate >= image.upper[axis]) return 1;
  if (is_aligned(axis)) {
    const auto measure = [&](double x) {
      return axis == radial_axis_ ? std::pow(x, 1 + radial_power(axis)) : x;
    };
    return (measure(coordinate) - measure(image.lower[axis])) /
           (measure(image.upper[axis]) - measure(image.lower[axis]));
  }
  const Extent moved{box.lower - offset_, box.upper - offset_};
  if (radial_axis_ == 1) return fraction_in_cylinder(moved, coordinate);
  return mesh_dimension_ == 3 ? fraction_in_ball(moved, coordinate)
                              : fraction_of_ring_in_ball(moved, coordinate);
}

Vec3 Mapping::to_target(const Vec3& velocity, const Vec3& point) const {
  if (radial_axis_ == kNoRadius) return velocity;
  const Vec3 outward = radial_part(point - offset_);
  const double radius = norm(outward);
  const Vec3 axial = velocity - radial_part(velocity);
  return radius > 0 ? axial + (velocity[radial_axis_] / radius) * outward : axial;
}

}  // namespace starstate::transfer
