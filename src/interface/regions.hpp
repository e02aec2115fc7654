// The initial state, as a deck describes it.
#pragma once

#include <algorithm>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "flow/state.hpp"
#include "flow/varying_state.hpp"
#include "geometry/dissection.hpp"
#include "geometry/shapes.hpp"
#include "materials/material_law.hpp"

namespace starstate {

struct Region {
  int material = 0;
  std::optional<Shape> shape;  ///< The first region has none: it is the background.
  Primitive state;
  /// If set, `state.pressure` holds at this point and varies as rho g around it.
  std::optional<Vec3> hydrostatic;
  /// An explosive that waits for a detonator. `state` is that of its products at the same density;
  /// until it burns, it has the pressure of what lies around it.
  bool is_unlit = false;
  /// If set, it gives the state, and `state` is only typical of that.
  std::shared_ptr<const VaryingState> varying = {};
};

/// The number of the last region that holds the point. Knows nothing of periodic sides.
inline int region_at(const std::vector<Region>& regions, const Vec3& point) {
  int region = static_cast<int>(regions.size()) - 1;
  while (region > 0 && signed_distance(*regions[region].shape, point) > 0) --region;
  return region;
}

/// A shape that sticks out through one periodic side of the domain comes in through the other.
Solid wrapped(const Shape& shape, const Extent& domain, const std::array<bool, 3>& periodic);

/// The mesh's box, and the axes along which it wraps.
struct Domain {
  Extent box;
  int dimension = 1;
  std::array<bool, 3> periodic{};
};

Domain domain_of(const MeshOptions& mesh, const std::array<bool, 3>& periodic);

/// The wrapped shapes of the regions after the first, each under its region's number.
SolidIndex index_of(const std::vector<Region>& regions, const Domain& domain);

struct InitialOptions {
  std::vector<Region> regions;  ///< Painted in order.
  /// If not empty, this snapshot replaces the first region wherever its mesh reaches.
  std::filesystem::path snapshot = {};
  Vec3 snapshot_offset = {};  ///< Added to the snapshot's coordinates.
  /// False if the first region names only the snapshot, which must then cover the whole mesh.
  bool has_background_state = true;
};

/// What an earlier run had at a point.
struct SeedSample {
  int material = 0;
  Primitive state;
  /// To the nearest interface, in the deck's units; any large value where there is none nearby.
  double distance = 0;
  std::vector<double> carried = {};  ///< Per volume, for each of the run's carried fields; or none.
};

/// Gives nothing outside the earlier run's mesh. Asked only within a rank's block and its ghosts.
using Seed = std::function<std::optional<SeedSample>(const Vec3&)>;

/// One material in a box, per volume of the whole box.
struct Filling {
  int material = 0;
  double volume = 0;
  double mass = 0;
  Vec3 momentum = {};
  double energy = 0;  ///< Internal and kinetic.

  double density() const { return mass / volume; }
  double kinetic_energy() const { return mass > 0 ? 0.5 * dot(momentum, momentum) / mass : 0; }
};

inline Filling scaled(double by, const Filling& own) {
  return {own.material, by * own.volume, by * own.mass, by * own.momentum, by * own.energy};
}
inline Filling operator+(const Filling& own, const Filling& more) {
  return {own.material, own.volume + more.volume, own.mass + more.mass,
          own.momentum + more.momentum, own.energy + more.energy};
}

/// To a list that has one entry for each material.
inline void add_filling(std::vector<Filling>& fillings, const Filling& more) {
  auto entry = std::ranges::find(fillings, more.material, &Filling::material);
  if (entry == fillings.end()) entry = fillings.insert(entry, {more.material});
  *entry = *entry + more;
}

/// What a snapshot, or an earlier mesh, leaves to a cell. The volumes add up to `covered`.
struct Inherited {
  double covered = 0;
  std::vector<Filling> fillings = {};
  std::vector<double> carried = {};  ///< For each of the run's carried fields; or none.
};

class Walls;

/// The run that inherits.
struct Recipient {
  const MaterialLaws& laws;
  const Walls* walls = nullptr;  ///< If there are bodies.
};

/// Asked of the owned cells.
using Inheritance = std::function<Inherited(const Cell&, const Recipient&)>;

/// Either function may be empty. Without `over_cell`, a cell takes what lies at its centre.
struct Seeding {
  Seed at_point = {};
  Inheritance over_cell = {};
  std::vector<MaterialScales> scales = {};  ///< Of the earlier run, if its snapshot records them.
  std::vector<std::string> losses = {};     ///< What the snapshot has, and this run cannot keep.
};

/// The regions on one mesh, wrapped around its periodic sides.
class InitialState {
 public:
  /// The options must outlive it.
  InitialState(const InitialOptions& options, Seeding seeding, const Grid& grid,
               const Vec3& gravity);

  const std::vector<Region>& regions() const { return options_.regions; }
  /// Of the regions after the first.
  const std::vector<Solid>& solids() const { return solids_.solids(); }
  /// Bodies lie over all the regions.
  void cover_with(std::vector<Solid> bodies) { bodies_ = std::move(bodies); }
  const std::vector<Solid>& bodies() const { return bodies_; }
  /// An earlier mesh's flow lies over all the regions, as far as it reaches. May be empty.
  void inherit(Inheritance earlier) { inheritance_ = std::move(earlier); }
  const Inheritance& inheritance() const { return inheritance_; }
  const Seeding& seeding() const { return seeding_; }
  bool has_background_state() const { return options_.has_background_state; }

  /// The number of the last region that holds the point.
  int region_at(const Vec3& point) const { return solids_.last_holding(point); }
  /// What a region, or the snapshot, has at a point. Throws InputError if nothing reaches it.
  SeedSample sample(int region, const Vec3& point) const;
  SeedSample sample(const Vec3& point) const { return sample(region_at(point), point); }
  /// The deck's own state of a region, whatever the snapshot has.
  Primitive state_of(int region, const Vec3& point) const;
  /// The same, but an unlit explosive has released its energy.
  Primitive burnt_state_of(int region, const Vec3& point) const;

 private:
  double pressure_around(int region, const Vec3& point) const;

  const InitialOptions& options_;
  Seeding seeding_;
  Inheritance inheritance_;
  Vec3 gravity_;
  SolidIndex solids_;
  std::vector<Solid> bodies_;
};

inline Space space_of(const Grid& grid) {
  return {grid.dimension(), radial_power(grid.geometry(), grid.dimension() - 1)};
}

/// How the regions share what the bodies leave of a box, or all of it if they leave nothing.
class RegionShares {
 public:
  RegionShares(const InitialState& initial, const Grid& grid);

  /// Each portion's `solid` is the number of its region. Valid until the next call.
  std::span<const Portion> of(const Extent& box);

 private:
  int regions_;
  Dissection without_bodies_;
  Dissection with_bodies_;
  std::vector<Portion> portions_;
};

/// The box of a cell of the domain. A ghost across a periodic side gives that of the cell it is.
Extent extent_of(const Grid& grid, const Cell& cell);

/// A film just inside a side, beside a cell of its edge. What the initial state has there is taken
/// to go on beyond the side, so that a shape which ends exactly on the side counts as crossing it.
Extent film_on_side(const Grid& grid, const Cell& cell, int axis, int end);

/// Collective. The regions of which no rank has counted any.
std::vector<int> empty_regions(const Communicator& ranks, std::vector<std::int64_t> cells_taken);

}  // namespace starstate
