// From the coordinates of a mesh to those of a donor that may have fewer dimensions.
#pragma once

#include <array>
#include <string>

#include "geometry/extent.hpp"

namespace starstate::transfer {

struct MeshKind {
  std::string geometry;  ///< As a deck spells it.
  int dimension = 1;
};

class Mapping {
 public:
  /// `offset` is where the donor's origin lies in the mesh. Throws std::runtime_error if the
  /// mesh cannot hold the donor's flow.
  Mapping(const MeshKind& donor, const MeshKind& mesh, const Vec3& offset);

  /// The donor's axis that is a radius, or 3 if none is.
  int radial_axis() const { return radial_axis_; }
  bool has_radius() const { return radial_axis_ < 3; }

  /// The power of the coordinate in an area across one of the donor's axes.
  int radial_power(int axis) const { return axis == radial_axis_ ? 2 - axis : 0; }
  /// Whether the faces across one of the donor's axes are planes of the mesh too.
  bool is_aligned(int axis) const { return axis != radial_axis_ || is_same_kind_; }
  bool is_same_kind() const { return is_same_kind_; }
  const Vec3& offset() const { return offset_; }

  /// The part of a box of the mesh whose image lies below a coordinate of the donor.
  double fraction_below(const Extent& box, int axis, double coordinate) const;

  Vec3 to_donor(const Vec3& point) const;
  /// The least box that holds the image of this one.
  Extent to_donor(const Extent& box) const;
  /// A velocity of the donor, at a point of the mesh.
  Vec3 to_target(const Vec3& velocity, const Vec3& point) const;

 private:
  /// The part of a displacement that the donor's radius measures.
  Vec3 radial_part(Vec3 displacement) const;

  int radial_axis_;
  Vec3 offset_;
  int mesh_dimension_;
  bool is_same_kind_;
};

}  // namespace starstate::transfer
