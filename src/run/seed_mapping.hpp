// From the coordinates of a mesh to those of a snapshot that may have fewer dimensions.
#pragma once

#include <array>
#include <string>

#include "geometry/extent.hpp"

namespace starstate {

struct MeshKind {
  std::string geometry;  ///< As a deck spells it.
  int dimension = 1;
};

class SeedMapping {
 public:
  /// `offset` is where the snapshot's origin lies in the mesh. Throws std::runtime_error if the
  /// mesh cannot hold the snapshot's flow.
  SeedMapping(const MeshKind& snapshot, const MeshKind& mesh, const Vec3& offset);

  /// The snapshot's axis that is a radius, or 3 if none is.
  int radial_axis() const { return radial_axis_; }

  /// The power of the coordinate in an area across one of the snapshot's axes.
  int radial_power(int axis) const { return axis == radial_axis_ ? 2 - axis : 0; }
  /// Whether the faces across one of the snapshot's axes are planes of the mesh too.
  bool is_aligned(int axis) const { return axis != radial_axis_ || is_same_kind_; }
  bool is_identity() const { return is_same_kind_ && norm(offset_) == 0; }

  /// The part of a box of the mesh whose image lies below a coordinate of the snapshot.
  double fraction_below(const Extent& box, int axis, double coordinate) const;

  Vec3 to_snapshot(const Vec3& point) const;
  /// The least box that holds the image of this one.
  Extent to_snapshot(const Extent& box) const;
  /// A velocity of the snapshot, at a point of the mesh.
  Vec3 to_mesh(const Vec3& velocity, const Vec3& point) const;

 private:
  /// The part of a displacement that the snapshot's radius measures.
  Vec3 radial_part(Vec3 displacement) const;

  int radial_axis_;
  Vec3 offset_;
  int mesh_dimension_;
  bool is_same_kind_;
};

}  // namespace starstate
