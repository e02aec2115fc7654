// How one of a run's meshes lies in the deck's domain. It may cover only a part, and it may fold
// two or three of the deck's axes into one radius:
//
//     spherical in axisymmetric or 3D:  r = |point - center|
//     axisymmetric in 3D:               x stays, and r = |(y, z) - center|
#pragma once

#include "output/sampler.hpp"
#include "simulation/problem.hpp"

namespace starstate {

class Embedding {
 public:
  /// Of an earlier mesh by its number, or of the deck's own after the last of those.
  Embedding(const Problem& deck, std::size_t number);

  const MeshOptions& mesh() const { return mesh_; }
  /// The axes from this one on are folded into the mesh's radius. It is 3 if none is.
  int first_folded_axis() const { return first_folded_; }
  bool is_folded() const { return first_folded_ < 3; }
  /// Zero along an axis that is not folded.
  const Vec3& center() const { return center_; }

  /// The least box of the deck that holds the mesh, without what a mirror cuts off.
  const Extent& reach() const { return reach_; }
  /// Whether it covers all of the deck's domain.
  bool is_whole() const { return is_whole_; }
  /// Whether an end of one of the mesh's axes has more of the domain beyond it.
  bool ends_within_domain(int axis, int end) const;
  /// The part of the mesh's sphere or ring that the deck's mirrors leave.
  double share() const { return share_; }

  bool covers(const Vec3& point) const;
  Vec3 point_on_mesh(const Vec3& point) const;
  /// Of the points that a point of the mesh stands for, one within the deck's domain.
  Vec3 point_in_deck(const Vec3& point) const;
  /// At the point that point_in_deck() gives.
  Vec3 vector_on_mesh(const Vec3& vector) const;
  Vec3 vector_in_deck(const Vec3& vector, const Vec3& point) const;
  /// From the integral of a momentum over the mesh to that over its share.
  Vec3 momentum_in_deck(const Vec3& momentum) const;

  Viewpoint viewpoint() const;

 private:
  void fold(const Problem& deck);
  /// Along the first folded axis, towards the domain.
  double outward() const { return halves_[first_folded_] < 0 ? -1 : 1; }

  MeshOptions mesh_;
  Extent domain_;
  int deck_dimension_;
  int first_folded_ = 3;
  Vec3 center_;
  /// By axis: +1 or -1 if a mirror through the centre leaves only that half, and otherwise zero.
  Vec3 halves_;
  Extent reach_;
  bool is_whole_ = false;
  double share_ = 1;
};

}  // namespace starstate
