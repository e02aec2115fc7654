// Detonators, and the charge that each one lights.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "deck/samples.hpp"
#include "deck/sections/sections.hpp"
#include "sources/lighting.hpp"

namespace starstate::deck {
namespace {

// The regions, with the bodies painted over them.
class Painting {
 public:
  explicit Painting(const Draft& draft)
      : domain_(domain_of(draft.mesh(), draft.problem.boundaries.periodic())),
        solids_(index_of(draft.problem.initial.regions, domain_).solids()) {
    const Problem& problem = draft.problem;
    for (const Region& region : problem.initial.regions)
      speeds_.push_back(problem.sources.detonation.speeds[region.material]);
    if (!problem.initial.has_background_state) speeds_[0] = 0;
    for (const BodyOptions& body : problem.bodies)
      solids_.push_back(wrapped(body.shape, domain_.box, domain_.periodic));
    speeds_.resize(solids_.size() + 1);
  }

  bool is_explosive(int solid) const { return speeds_[solid] > 0; }

  /// Of the last explosive that holds the point, even under something inert; or else -1.
  int explosive_at(const Vec3& point) const {
    int solid = static_cast<int>(solids_.size());
    while (solid >= 0 && !(is_explosive(solid) && distance(solid, point) <= rounding())) --solid;
    return solid;
  }

  /// Lets a front pass through all that covers a point of an explosive. False if nothing does.
  bool uncover(int explosive, const Vec3& point) {
    bool was_covered = false;
    for (int solid = explosive + 1; solid <= std::ssize(solids_); ++solid) {
      if (distance(solid, point) >= -rounding()) continue;
      solids_[solid - 1] = {Sphere{point, -kMaxMagnitude}};  // Holds nothing.
      was_covered = true;
    }
    return was_covered;
  }

  ExplosiveLayout layout() const { return {{solids_, domain_.dimension}, speeds_, domain_}; }

 private:
  double distance(int solid, const Vec3& point) const {
    return solid == 0 ? -kInfinity : solids_[solid - 1].distance(point);
  }
  double rounding() const { return 1e-9 * norm(domain_.box.widths()); }

  Domain domain_;
  std::vector<Solid> solids_;
  std::vector<double> speeds_;
};

Detonator read_detonator(const Node& node, Painting& painting, const Draft& draft) {
  const Detonator detonator{draft.vector(node["point"]), node["time"].number()};
  const int explosive = painting.explosive_at(detonator.point);
  if (explosive < 0 && !draft.problem.initial.snapshot.empty()) {
    draft.report.warn(node["point"],
                      "lights nothing: it lies in no region of explosive, and the unburnt "
                      "explosive of a snapshot keeps the lighting times that it has");
    return detonator;
  }
  if (explosive < 0) {
    draft.report.refuse(node["point"],
                        "lies in no explosive: a region whose material has a 'detonation_speed'");
  }
  if (painting.uncover(explosive, detonator.point)) {
    draft.report.warn(node["point"],
                      "a later region or a body covers it, and the front will cross that as if it "
                      "were explosive; move the detonator into the explosive");
  }
  if (detonator.time >= draft.problem.time.end && draft.problem.time.end > 0)
    draft.report.warn(node["time"], "the run ends before this detonator fires");
  return detonator;
}

double finest_of_all_meshes(const Problem& problem) {
  double finest = finest_cell(problem.mesh);
  for (const EarlierMesh& earlier : problem.earlier_meshes)
    finest = std::min(finest, finest_cell(earlier.mesh));
  return finest;
}

// The centre of one of its cells, from a sample of them.
std::optional<Vec3> find_part_cut_off(int region, const Lighting& lighting, const Draft& draft) {
  constexpr double kSamples = 16384;  // For all the regions together.
  const auto regions = static_cast<double>(draft.problem.initial.regions.size());
  const Lattice centers = centers_of(draft.mesh(), lighting.layout().bounds(region),
                                     std::max(kSamples / regions, 27.0));
  for (std::size_t n = 0; n < centers.size(); ++n) {
    const std::vector<int> holders = lighting.layout().explosives_at(centers.point(n));
    if (!holders.empty() && holders.back() == region &&
        lighting.time_at(centers.point(n)) == kInfinity)
      return centers.point(n);
  }
  return std::nullopt;
}

void mark_unlit_regions(const Painting& painting, const Lighting& lighting, Draft& draft) {
  std::vector<Region>& regions = draft.problem.initial.regions;
  const std::vector<bool> reached = lighting.solids_reached();
  for (int n = 0; n < std::ssize(regions); ++n) {
    if (!painting.is_explosive(n)) continue;
    const Node& node = draft.deck["initial"].items()[n];
    regions[n].is_unlit = reached[n];
    if (!reached[n]) {
      draft.report.warn(node,
                        "no detonator reaches this charge, so it goes off all at once at the "
                        "start; give it a detonator of its own");
    } else if (const std::optional<Vec3> point = find_part_cut_off(n, lighting, draft)) {
      draft.report.warn(
          node, fmt::format("no path through the explosive leads from a detonator to ({:g}), so "
                            "that part will never burn; give it a detonator of its own",
                            fmt::join(point->begin(), point->begin() + draft.dimension(), ", ")));
    }
  }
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
  Painting painting(draft);
  for_each_item(list, [&](const Node& node) {
    options.detonators.push_back(read_detonator(node, painting, draft));
  });
  if (options.detonators.size() < list.items().size()) return;
  const auto lighting = std::make_shared<const Lighting>(painting.layout(), options.detonators,
                                                         finest_of_all_meshes(draft.problem));
  options.lighting_time = [lighting](const Vec3& point) { return lighting->time_at(point); };
  mark_unlit_regions(painting, *lighting, draft);
}

}  // namespace starstate::deck
