// Where the explosives lie at the start, and how long a detonation takes along a straight line.
#pragma once

#include <vector>

#include "interface/regions.hpp"

namespace starstate {

class ExplosiveLayout {
 public:
  /// `speeds` has the background's and then each solid's; it is zero for what is inert.
  ExplosiveLayout(SolidIndex solids, std::vector<double> speeds, const Domain& domain);

  const Domain& domain() const { return domain_; }
  /// The least box of the domain that holds an explosive's bounds, by its number.
  Extent bounds(int solid) const;
  const std::vector<double>& speeds() const { return speeds_; }

  /// A front jumps a gap that is narrower than about twice this.
  void set_slack(double slack) { slack_ = slack; }

  /// A point within the slack of an explosive has its speed, and any other zero.
  double speed_at(const Vec3& point) const;
  /// The explosives whose shapes hold such a point, even if other explosives cover them.
  std::vector<int> explosives_at(const Vec3& point) const;
  /// The nearest point on a surface of the explosives, if one is within `reach`; or else the point.
  Vec3 snapped(const Vec3& point, double reach) const;

  /// Infinite if the line leaves the explosives. It may cross a periodic side.
  double time_along(const Vec3& from, const Vec3& to) const;

  Vec3 in_period(Vec3 point) const;

 private:
  struct Place {
    double speed = 0;
    double clearance = 0;  ///< No surface is nearer.
  };

  void look_at(Extent box) const;
  Place place_at(const Vec3& point, int lowest = 0) const;
  double depth_at(const Vec3& point) const;
  int convex_holder(const Vec3& from, const Vec3& to) const;

  SolidIndex solids_;
  std::vector<double> speeds_;
  Domain domain_;
  double slack_ = 0;
  mutable std::vector<int> near_;  ///< The solids that look_at() has found.
};

}  // namespace starstate
