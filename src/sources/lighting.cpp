#include "sources/lighting.hpp"

#include <algorithm>
#include <queue>
#include <utility>

#include "sources/thresholds.hpp"

namespace starstate {
namespace {

constexpr double kRounding = 1e-12;

// The spacing at which the nodes would fill the explosives' bounds. An axis that is thinner than
// that has one layer of them.
double first_spacing(const ExplosiveLayout& layout, double least) {
  const auto nodes_at = [&](double spacing) {
    double nodes = 0;
    for (int solid = 0; solid < std::ssize(layout.speeds()); ++solid) {
      double own = layout.speeds()[solid] > 0 ? 1 : 0;
      for (const double width : layout.bounds(solid).widths())
        own *= std::max(width / spacing, 1.0);
      nodes += own;
    }
    return nodes;
  };
  double spacing = least;
  while (nodes_at(spacing) > kLightingNodes) spacing *= 1.1;
  return spacing;
}

}  // namespace

// Bounds say little of a thin cord or a formula, so a lattice that finds few nodes is laid finer.
Lighting::Lighting(ExplosiveLayout layout, std::vector<Detonator> detonators, double finest_cell)
    : layout_(std::move(layout)), detonators_(std::move(detonators)) {
  const double least = finest_cell / 2;
  const int dimension = layout_.domain().dimension;
  for (double spacing = first_spacing(layout_, least);; spacing = std::max(spacing / 2, least)) {
    lay_lattice(spacing);
    spread();
    if (spacing == least || static_cast<double>(settled_ << dimension) > kLightingNodes) break;
  }
}

void Lighting::lay_lattice(double spacing) {
  const Domain& domain = layout_.domain();
  for (int a = 0; a < domain.dimension; ++a) {
    counts_[a] = std::llround(std::ceil(domain.box.widths()[a] / spacing));
    spacing_[a] = domain.box.widths()[a] / static_cast<double>(counts_[a]);
  }
  layout_.set_slack(kLightingSlack * spacing);
  nodes_.clear();
  starts_.clear();
  settled_ = 0;
  for (const Detonator& detonator : detonators_) {
    const Waypoint start{detonator.point, detonator.time, layout_.speed_at(detonator.point)};
    for_each_around(place_of(start.point),
                    [&](const Place& near) { starts_.emplace(near, start); });
  }
}

Lighting::Place Lighting::place_of(const Vec3& point) const {
  const Domain& domain = layout_.domain();
  const Vec3 offset = layout_.in_period(point) - domain.box.lower;
  Place place{};
  for (int a = 0; a < domain.dimension; ++a) {
    place[a] = static_cast<std::int64_t>(
        std::clamp(offset[a] / spacing_[a], 0.0, static_cast<double>(counts_[a] - 1)));
  }
  return place;
}

// The place itself is among them.
template <class Visit>
void Lighting::for_each_around(const Place& place, Visit visit) const {
  for (int n = 0; n < 27; ++n) {
    const Place step{n % 3 - 1, n / 3 % 3 - 1, n / 9 - 1};
    Place near{};
    bool is_within = true;
    for (int a = 0; a < 3; ++a) {
      near[a] = place[a] + step[a];
      if (layout_.domain().periodic[a]) near[a] = (near[a] + counts_[a]) % counts_[a];
      is_within = is_within && near[a] >= 0 && near[a] < counts_[a];
    }
    if (is_within) visit(near);
  }
}

Lighting::Node& Lighting::node_at(const Place& place) {
  const auto [entry, is_new] = nodes_.try_emplace(place);
  if (!is_new) return entry->second;
  Vec3 center = layout_.domain().box.lower;
  for (int a = 0; a < 3; ++a) center[a] += (static_cast<double>(place[a]) + 0.5) * spacing_[a];
  // Any explosive in its box gets a node, and so does any edge round which a path may bend.
  const bool is_inside = layout_.speed_at(center) > 0;
  const Vec3 point = layout_.snapped(center, (is_inside ? 1 : 0.5) * norm(spacing_));
  const double speed = layout_.speed_at(point);
  entry->second.own = speed > 0 ? Waypoint{point, kInfinity, speed}
                                : Waypoint{center, kInfinity, layout_.speed_at(center)};
  return entry->second;
}

// Its image that is nearest the point, across the periodic sides.
Lighting::Waypoint Lighting::seen_from(const Vec3& point, Waypoint other) const {
  const Domain& domain = layout_.domain();
  for (int a = 0; a < domain.dimension; ++a) {
    const double period = domain.box.widths()[a];
    if (domain.periodic[a])
      other.point[a] += period * std::round((point[a] - other.point[a]) / period);
  }
  return other;
}

// Straight from a neighbour's last bend, which may prove to be out of sight. A path bends where its
// speed changes.
Lighting::Offer Lighting::offer_of(const Node& near, const Waypoint& target) const {
  const Waypoint own = seen_from(target.point, near.own);
  Waypoint from = near.bend;
  from.point += own.point - near.own.point;
  if (from.speed != target.speed || own.speed != target.speed) from = own;
  const double farther = norm(target.point - from.point) - norm(own.point - from.point);
  return {own.time + farther / std::max(target.speed, own.speed), from};
}

// Lines are followed in the order of their promise, which is seldom more than one.
Lighting::Arrival Lighting::arrival_at(const Waypoint& target, const Place& place) const {
  offers_.clear();
  const auto offer_line = [&](const Waypoint& other) {
    const Waypoint from = seen_from(target.point, other);
    const double speed = std::max(from.speed, target.speed);
    offers_.push_back({from.time + norm(target.point - from.point) / speed, from});
  };
  const auto [first, last] = starts_.equal_range(place);
  for (auto start = first; start != last; ++start) offer_line(start->second);
  for_each_around(place, [&](const Place& at) {
    const auto near = nodes_.find(at);
    if (near == nodes_.end() || !near->second.is_settled) return;
    offers_.push_back(offer_of(near->second, target));
    offer_line(near->second.own);
    // Of paths that are equally quick, the one with the earlier bend is handed on.
    offers_.back().estimate *= 1 + kRounding;
  });
  Arrival best;
  while (!offers_.empty()) {
    const Offer offer = std::ranges::min(offers_, {}, &Offer::estimate);
    if (offer.estimate >= best.time * (1 - kRounding / 2)) break;
    const double time = offer.from.time + layout_.time_along(offer.from.point, target.point);
    if (time < best.time) best = {time, offer.from};
    std::erase_if(offers_, [&](const Offer& other) {
      return other.from.point == offer.from.point && other.from.time >= offer.from.time;
    });
  }
  return best;
}

// A node waits under an estimate of its time. If that proves too early, it waits again.
void Lighting::spread() {
  using Entry = std::pair<double, Place>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> waiting;
  const auto enlist = [&](const Place& place, const auto& estimate_for) {
    Node& node = node_at(place);
    if (node.is_settled || node.own.speed == 0) return;
    const double estimate = estimate_for(node.own);
    if (estimate >= node.own.time * (1 - kRounding)) return;
    node.own.time = estimate;
    waiting.emplace(estimate, place);
  };
  for (const auto& start : starts_)
    enlist(start.first, [&](const Waypoint&) { return start.second.time; });
  while (!waiting.empty()) {
    const auto [estimate, place] = waiting.top();
    waiting.pop();
    Node& node = node_at(place);
    if (node.is_settled || estimate != node.own.time) continue;
    const Arrival arrival = arrival_at(node.own, place);
    node.own.time = arrival.time;
    if (arrival.time > estimate * (1 + kRounding)) {
      if (arrival.time < kInfinity) waiting.emplace(arrival.time, place);
      continue;
    }
    node.bend = arrival.bend;
    node.is_settled = true;
    ++settled_;
    for_each_around(place, [&](const Place& near) {
      enlist(near, [&](const Waypoint& target) { return offer_of(node, target).estimate; });
    });
  }
}

// The centroid of a cell's share of a hollow charge may lie outside the charge.
double Lighting::time_at(const Vec3& point) const {
  Waypoint target{point, kInfinity, layout_.speed_at(point)};
  if (target.speed == 0) {
    target.point = layout_.snapped(point, norm(layout_.domain().box.widths()));
    target.speed = layout_.speed_at(target.point);
  }
  if (target.speed > 0) return arrival_at(target, place_of(target.point)).time;
  double earliest = kInfinity;
  for_each_around(place_of(point), [&](const Place& at) {
    const auto near = nodes_.find(at);
    if (near != nodes_.end()) earliest = std::min(earliest, near->second.own.time);
  });
  return earliest;
}

std::vector<bool> Lighting::solids_reached() const {
  std::vector<bool> reached(layout_.speeds().size());
  const auto mark = [&](const Vec3& point) {
    for (const int solid : layout_.explosives_at(point)) reached[solid] = true;
  };
  for (const Detonator& detonator : detonators_) mark(detonator.point);
  for (const auto& [place, node] : nodes_) {
    if (node.is_settled) mark(node.own.point);
  }
  // One that is smaller than the lattice's boxes may hold no node.
  for (int solid = 1; solid < std::ssize(reached); ++solid) {
    const Vec3 middle = layout_.bounds(solid).center();
    if (!reached[solid] && layout_.speeds()[solid] > 0 && time_at(middle) < kInfinity) mark(middle);
  }
  return reached;
}

}  // namespace starstate
