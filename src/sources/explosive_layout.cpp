#include "sources/explosive_layout.hpp"

#include <algorithm>
#include <utility>

#include "geometry/projection.hpp"

namespace starstate {
namespace {

Extent around(const Vec3& one, const Vec3& other, double margin) {
  Extent box;
  for (int a = 0; a < 3; ++a) {
    box.lower[a] = std::min(one[a], other[a]) - margin;
    box.upper[a] = std::max(one[a], other[a]) + margin;
  }
  return box;
}

bool is_convex(const Solid& solid) {
  return !std::holds_alternative<Outside>(solid.shape) && norm(solid.period) == 0 &&
         !std::holds_alternative<std::shared_ptr<const Figure>>(solid.shape);
}

}  // namespace

ExplosiveLayout::ExplosiveLayout(SolidIndex solids, std::vector<double> speeds,
                                 const Domain& domain)
    : solids_(std::move(solids)), speeds_(std::move(speeds)), domain_(domain) {}

Extent ExplosiveLayout::bounds(int solid) const {
  const Extent own = solid == 0 ? kEverywhere : bounds_of(solids_[solid].shape);
  Extent box = domain_.box;
  for (int a = 0; a < domain_.dimension; ++a) {
    if (solid > 0 && solids_[solid].period[a] > 0) continue;
    box.lower[a] = std::clamp(own.lower[a], domain_.box.lower[a], domain_.box.upper[a]);
    box.upper[a] = std::clamp(own.upper[a], domain_.box.lower[a], domain_.box.upper[a]);
  }
  return box;
}

Vec3 ExplosiveLayout::in_period(Vec3 point) const {
  for (int a = 0; a < domain_.dimension; ++a) {
    const double period = domain_.box.widths()[a];
    if (domain_.periodic[a])
      point[a] -= period * std::floor((point[a] - domain_.box.lower[a]) / period);
  }
  return point;
}

void ExplosiveLayout::look_at(Extent box) const {
  for (int a = 0; a < domain_.dimension; ++a) {
    if (!domain_.periodic[a] ||
        (box.lower[a] >= domain_.box.lower[a] && box.upper[a] <= domain_.box.upper[a]))
      continue;
    box.lower[a] = domain_.box.lower[a];
    box.upper[a] = domain_.box.upper[a];
  }
  solids_.find_near(box, near_);
}

// The explosives count as larger by the slack, and all else as smaller. The point is taken to lie
// in the solid `lowest`, which hides those before it.
ExplosiveLayout::Place ExplosiveLayout::place_at(const Vec3& point, int lowest) const {
  const Vec3 image = in_period(point);
  Place place{speeds_[lowest], kInfinity};
  for (int a = 0; a < domain_.dimension; ++a) {
    if (!domain_.periodic[a]) continue;
    place.clearance = std::min(
        {place.clearance, image[a] - domain_.box.lower[a], domain_.box.upper[a] - image[a]});
  }
  for (auto solid = near_.rbegin(); solid != near_.rend() && *solid > lowest; ++solid) {
    const double speed = speeds_[*solid];
    const double distance = solids_[*solid].distance(image) - (speed > 0 ? slack_ : -slack_);
    place.clearance = std::min(place.clearance, std::abs(distance));
    if (distance <= 0) return {speed, place.clearance};
  }
  return place;
}

// Positive within the explosives. It also falls to zero where two of them abut.
double ExplosiveLayout::depth_at(const Vec3& point) const {
  double depth = speeds_[0] > 0 ? kInfinity : -kInfinity;
  for (const int solid : near_) {
    const double distance = solids_[solid].distance(in_period(point));
    depth = speeds_[solid] > 0 ? std::max(depth, -distance) : std::min(depth, distance);
  }
  return depth;
}

double ExplosiveLayout::speed_at(const Vec3& point) const {
  look_at(around(point, point, slack_));
  return place_at(point).speed;
}

std::vector<int> ExplosiveLayout::explosives_at(const Vec3& point) const {
  look_at(around(point, point, slack_));
  std::vector<int> found;
  if (speeds_[0] > 0) found.push_back(0);
  for (const int solid : near_) {
    if (solids_[solid].distance(in_period(point)) > (speeds_[solid] > 0 ? slack_ : -slack_))
      continue;
    speeds_[solid] > 0 ? found.push_back(solid) : found.clear();
  }
  return found;
}

Vec3 ExplosiveLayout::snapped(const Vec3& point, double reach) const {
  look_at(around(point, point, reach));
  if (std::abs(depth_at(point)) > reach) return point;
  const Differences differences{domain_.dimension, slack_ / 16};
  Vec3 moved = differences.onto_level([&](const Vec3& at) { return depth_at(at); }, point, 0);
  for (int a = 0; a < domain_.dimension; ++a) {
    if (!domain_.periodic[a])
      moved[a] = std::clamp(moved[a], domain_.box.lower[a], domain_.box.upper[a]);
  }
  return norm(moved - point) <= 2 * reach ? moved : point;
}

// The last convex explosive that holds both ends, and so the whole line; or the background.
int ExplosiveLayout::convex_holder(const Vec3& from, const Vec3& to) const {
  if (in_period(from) != from || in_period(to) != to) return 0;
  for (auto solid = near_.rbegin(); solid != near_.rend(); ++solid) {
    const Solid& own = solids_[*solid];
    if (speeds_[*solid] > 0 && is_convex(own) && own.distance(from) <= slack_ &&
        own.distance(to) <= slack_)
      return *solid;
  }
  return 0;
}

// Each stride is as long as the nearest surface is far, so none passes over a thin barrier.
double ExplosiveLayout::time_along(const Vec3& from, const Vec3& to) const {
  look_at(around(from, to, slack_));
  const int lowest = convex_holder(from, to);
  const double length = norm(to - from);
  double time = 0;
  for (double done = 0; done < length;) {
    const Place place = place_at(from + done / length * (to - from), lowest);
    if (place.speed == 0) return kInfinity;
    const double next = std::min(done + std::max(place.clearance, slack_), length);
    time += (next - done) / place.speed;
    done = next;
  }
  return time;
}

}  // namespace starstate
