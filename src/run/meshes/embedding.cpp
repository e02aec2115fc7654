#include "run/meshes/embedding.hpp"

#include <algorithm>
#include <numbers>

namespace starstate {
namespace {

Extent extent_of(const MeshOptions& mesh) {
  Extent box;
  for (int a = 0; a < std::ssize(mesh.axes); ++a) {
    box.lower[a] = mesh.axes[a].range[0];
    box.upper[a] = mesh.axes[a].range[1];
  }
  return box;
}

bool mirrors(const BoundarySide& side) {
  return side.type == BoundaryType::kSymmetry || side.type == BoundaryType::kWall;
}

}  // namespace

Embedding::Embedding(const Problem& deck, std::size_t number)
    : mesh_(number < deck.earlier_meshes.size() ? deck.earlier_meshes[number].mesh : deck.mesh),
      domain_(extent_of(deck.mesh)),
      deck_dimension_(static_cast<int>(deck.mesh.axes.size())),
      reach_(extent_of(mesh_)) {
  if (mesh_.axes.size() < deck.mesh.axes.size()) {
    first_folded_ = static_cast<int>(mesh_.axes.size()) - 1;
    center_ = deck.earlier_meshes[number].center;
    std::fill_n(center_.begin(), first_folded_, 0.0);
    fold(deck);
    return;
  }
  is_whole_ = norm(reach_.lower - domain_.lower) + norm(reach_.upper - domain_.upper) == 0;
}

void Embedding::fold(const Problem& deck) {
  const double radius = mesh_.axes.back().range[1];
  for (int a = first_folded_; a < deck_dimension_; ++a) {
    const auto& [lower, upper] = deck.boundaries.sides[a];
    const bool is_radius = radial_power(deck.mesh.geometry, a) > 0;
    if (center_[a] == domain_.upper[a] && mirrors(upper)) halves_[a] = -1;
    if (center_[a] == domain_.lower[a] && mirrors(lower)) halves_[a] = 1;
    if (halves_[a] != 0 && !is_radius) share_ /= 2;
    reach_.lower[a] = center_[a] - (halves_[a] > 0 ? 0 : radius);
    reach_.upper[a] = center_[a] + (halves_[a] < 0 ? 0 : radius);
  }
}

bool Embedding::ends_within_domain(int axis, int end) const {
  if (axis == first_folded_) return end == 1;
  return end == 0 ? reach_.lower[axis] > domain_.lower[axis]
                  : reach_.upper[axis] < domain_.upper[axis];
}

bool Embedding::covers(const Vec3& point) const {
  const Vec3 image = point_on_mesh(point);
  for (int a = 0; a < std::ssize(mesh_.axes); ++a) {
    if (image[a] < mesh_.axes[a].range[0] || image[a] > mesh_.axes[a].range[1]) return false;
  }
  return true;
}

Vec3 Embedding::point_on_mesh(const Vec3& point) const {
  if (!is_folded()) return point;
  const Vec3 axial{first_folded_ > 0 ? point[0] : 0, 0, 0};
  return axial + norm(point - center_ - axial) * unit_vector(first_folded_);
}

Vec3 Embedding::point_in_deck(const Vec3& point) const { return center_ + vector_on_mesh(point); }

Vec3 Embedding::vector_on_mesh(const Vec3& vector) const {
  if (!is_folded()) return vector;
  const Vec3 axial{first_folded_ > 0 ? vector[0] : 0, 0, 0};
  return axial + outward() * vector[first_folded_] * unit_vector(first_folded_);
}

Vec3 Embedding::vector_in_deck(const Vec3& vector, const Vec3& point) const {
  if (!is_folded()) return vector;
  Vec3 ray = point - center_;
  std::fill_n(ray.begin(), first_folded_, 0.0);
  const Vec3 axial{first_folded_ > 0 ? vector[0] : 0, 0, 0};
  return norm(ray) > 0 ? axial + vector[first_folded_] / norm(ray) * ray : axial;
}

// A radial momentum cancels, unless a mirror has taken away the opposite half.
Vec3 Embedding::momentum_in_deck(const Vec3& momentum) const {
  if (!is_folded()) return momentum;
  const double mean_cosine = first_folded_ == 0 ? 0.5 : 2 / std::numbers::pi;
  const Vec3 axial{first_folded_ > 0 ? momentum[0] : 0, 0, 0};
  return share_ * (axial + mean_cosine * momentum[first_folded_] * halves_);
}

Viewpoint Embedding::viewpoint() const {
  if (is_whole_) return {};
  return {deck_dimension_,
          [own = *this](const Vec3& point) {
            return own.covers(point) ? std::optional(own.point_on_mesh(point)) : std::nullopt;
          },
          [own = *this](const Vec3& vector, const Vec3& point) {
            return own.vector_in_deck(vector, point);
          }};
}

}  // namespace starstate
