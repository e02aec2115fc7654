// When a detonation reaches a point: by the quickest path that stays within the explosives,
//
//   t(x) = min over detonators and paths of  t_detonator + integral of ds / D.
//
// Dijkstra's search spreads over a lattice of its own, whose nodes near a surface are moved onto
// it. Each node remembers where its path last bent, and hands that on to the neighbours which can
// see it. So paths run at any angle, and the time is exact wherever a detonator is in sight.
#pragma once

#include <array>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "sources/explosive_layout.hpp"
#include "sources/options.hpp"

namespace starstate {

class Lighting {
 public:
  /// The lattice is no finer than half of `finest_cell`. Each detonator must lie in an explosive.
  Lighting(ExplosiveLayout layout, std::vector<Detonator> detonators, double finest_cell);

  /// Infinite where no front comes. A point just outside the explosives has the time beside it.
  double time_at(const Vec3& point) const;
  /// By the number of a solid, with the background first: whether a front enters it.
  std::vector<bool> solids_reached() const;
  const ExplosiveLayout& layout() const { return layout_; }

 private:
  /// A point that the front passes.
  struct Waypoint {
    Vec3 point;
    double time = kInfinity;
    double speed = 0;
  };
  struct Node {
    Waypoint own;
    Waypoint bend = {};  ///< The last one of its path.
    bool is_settled = false;
  };
  struct Arrival {
    double time = kInfinity;
    Waypoint bend = {};
  };
  struct Offer {
    double estimate = 0;
    Waypoint from;
  };
  using Place = std::array<std::int64_t, 3>;
  struct Hash {
    std::size_t operator()(const Place& place) const {
      return static_cast<std::size_t>(place[0] + 65'537 * (place[1] + 1'000'003 * place[2]));
    }
  };

  void lay_lattice(double spacing);
  void spread();
  Place place_of(const Vec3& point) const;
  Node& node_at(const Place& place);
  template <class Visit>
  void for_each_around(const Place& place, Visit visit) const;
  Waypoint seen_from(const Vec3& point, Waypoint other) const;
  Offer offer_of(const Node& near, const Waypoint& target) const;
  Arrival arrival_at(const Waypoint& target, const Place& place) const;

  ExplosiveLayout layout_;
  std::vector<Detonator> detonators_;
  Place counts_{1, 1, 1};
  Vec3 spacing_;
  std::unordered_map<Place, Node, Hash> nodes_;
  std::unordered_multimap<Place, Waypoint, Hash> starts_;  ///< The detonators near each node.
  std::size_t settled_ = 0;
  mutable std::vector<Offer> offers_;
};

}  // namespace starstate
