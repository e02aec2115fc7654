// What keeps a fluid at rest under gravity at rest through a transfer. With the potential s = g .
// x, each piece of a cell has the pressure
//
//     p_k(x) = p + layer_k + rho_k (s(x) - s(centre)),
//
// and only what differs from that is reconstructed with limited slopes. `layer_k` is zero in a pure
// cell. The pieces of a mixed cell lie on each other by density, and p is their mean by mass, as
// the scheme needs it at rest.
//
// A donor with fewer axes may have lacked some of the gravity. Its pressure is then that at its own
// origin, and what rests in the deck gains the head from there.
#pragma once

#include <span>
#include <vector>

#include "transfer/donor.hpp"

namespace starstate::transfer {

/// Whether the region's pressure bears its weight under this gravity: by the key `hydrostatic`, or
/// by a formula that does so between the points `reach` above and below `center`.
bool bears_weight(const Region& region, const Vec3& gravity, const Vec3& center, double reach);

/// Each piece's `layer_k`, in a cell across which the potential changes by `fall`.
std::vector<double> layer_pressures(std::span<const Filling> pieces, double fall);

/// At constant density, and to no less than the material can exert. Returns the energy added.
double raise_pressure(Filling& own, const MaterialLaw& law, double rise);

class Hydrostatics {
 public:
  /// The donor must outlive it. A copy onto the same mesh needs nothing.
  Hydrostatics(const Donor& donor, const Target& target, bool is_copy);

  bool is_needed() const { return norm(shared_) + norm(lacked_) > 0; }

  /// Of the gravity that the donor had too, at a point of the target.
  double potential_at(const Vec3& point) const { return dot(shared_, point - origin_); }
  /// The same where a donor cell's pressure holds.
  double potential_of(const Cell& cell) const;
  double fall_across(const Cell& cell) const;
  double fall_in_target(const Extent& box) const;

  /// Per density: what a material gains at a point of the target from the gravity that was lacking.
  double head_gained(int material, const Vec3& point) const {
    return rests_[material] ? dot(lacked_, point - origin_) : 0;
  }

 private:
  Cell host_of(const Cell& cell) const;

  const Donor& donor_;
  Vec3 origin_;
  Vec3 shared_;
  Vec3 lacked_;
  std::vector<bool> rests_;  ///< By material.
};

}  // namespace starstate::transfer
