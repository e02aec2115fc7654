// Detonators, and the charge that each one lights.
#include <fmt/format.h>

#include <algorithm>

#include "deck/sections/sections.hpp"

namespace starstate::deck {
namespace {

// Surfaces this near to each other, as a part of the mesh's size, touch.
constexpr double kTouching = 1e-9;

class Charges {
 public:
  explicit Charges(const Draft& draft)
      : regions_(draft.problem.initial.regions),
        speeds_(draft.problem.sources.detonation.speeds),
        has_background_(draft.problem.initial.has_background_state),
        domain_(draft.extent()),
        slack_(kTouching * norm(domain_.widths())) {}

  bool is_explosive(int region) const {
    return speeds_[regions_[region].material] > 0 && (region > 0 || has_background_);
  }

  /// The explosive regions that hold the point, and all those that touch them in turn.
  std::vector<int> around(const Vec3& point) const {
    std::vector<int> charge;
    const auto add_each = [&](const auto& belongs) {
      for (int n = 0; n < std::ssize(regions_); ++n) {
        if (is_explosive(n) && std::ranges::count(charge, n) == 0 && belongs(n))
          charge.push_back(n);
      }
    };
    add_each([&](int n) { return n == 0 || signed_distance(*regions_[n].shape, point) <= slack_; });
    for (std::size_t next = 0; next < charge.size(); ++next)
      add_each([&](int n) { return touch(charge[next], n); });
    return charge;
  }

 private:
  Extent bounds(int region) const {
    return region == 0 ? domain_ : bounds_of(*regions_[region].shape);
  }

  bool touch(int first, int second) const {
    const Extent one = bounds(first);
    const Extent other = bounds(second);
    for (int a = 0; a < 3; ++a) {
      if (std::max(one.lower[a], other.lower[a]) > std::min(one.upper[a], other.upper[a]) + slack_)
        return false;
    }
    return true;
  }

  const std::vector<Region>& regions_;
  const std::vector<double>& speeds_;
  bool has_background_;
  Extent domain_;
  double slack_;
};

Detonator read_detonator(const Node& node, const Charges& charges, const Draft& draft) {
  Detonator detonator{draft.vector(node["point"]), node["time"].number(), {}};
  detonator.regions = charges.around(detonator.point);
  if (detonator.regions.empty() && !draft.problem.initial.snapshot.empty()) {
    draft.report.warn(
        node["point"],
        "lights nothing: it lies in no region of explosive, and the unburnt explosive "
        "of a snapshot keeps the lighting times that it has");
  } else if (detonator.regions.empty()) {
    draft.report.refuse(node["point"],
                        "lies in no explosive: a region whose material has a 'detonation_speed'");
  }
  if (detonator.time >= draft.problem.time.end && draft.problem.time.end > 0)
    draft.report.warn(node["time"], "the run ends before this detonator fires");
  return detonator;
}

}  // namespace

Rule detonators_rule() {
  const Rule detonator = record("", "where and when a burn starts",
                                {vector("point", "in an explosive, or on its surface"),
                                 number("time", "when it fires").at_least(0).otherwise(0)});
  return list("detonators", "without one, a charge goes off all at once at the start", detonator)
      .or_lone_item()
      .optional();
}

void read_detonators(Draft& draft) {
  DetonationOptions& options = draft.problem.sources.detonation;
  for (const Node& material : draft.deck["materials"].items())
    options.speeds.push_back(material.number_if("detonation_speed").value_or(0));
  if (!draft.deck.has("detonators") || draft.deck["detonators"].items().empty()) return;
  const Node& list = draft.deck["detonators"];
  if (draft.problem.scheme.interface != InterfaceScheme::kConservative) {
    draft.report.refuse(list,
                        "a programmed burn needs 'scheme.interface: conservative'; without "
                        "detonators the charge goes off all at once");
  }
  const Charges charges(draft);
  std::vector<Region>& regions = draft.problem.initial.regions;
  for_each_item(list, [&](const Node& node) {
    options.detonators.push_back(read_detonator(node, charges, draft));
    for (const int region : options.detonators.back().regions) regions[region].is_unlit = true;
  });
  for (int n = 0; n < std::ssize(regions); ++n) {
    if (!charges.is_explosive(n) || regions[n].is_unlit) continue;
    draft.report.warn(draft.deck["initial"].items()[n],
                      "no detonator reaches this charge, so it goes off all at once at the start");
  }
}

}  // namespace starstate::deck
