#include "run/meshes/posing.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "transfer/hydrostatics.hpp"

namespace starstate {
namespace {

// A shape of the deck, along the one ray or half plane that a folded mesh stands for.
class Section final : public Figure {
 public:
  Section(Shape shape, Embedding embedding)
      : shape_(std::move(shape)), embedding_(std::move(embedding)) {}

  double distance(const Vec3& point) const override {
    return signed_distance(shape_, embedding_.point_in_deck(point));
  }
  Extent bounds() const override { return kEverywhere; }

 private:
  Shape shape_;
  Embedding embedding_;
};

Shape folded(const Shape& shape, const Embedding& embedding) {
  // A sphere that stays one keeps its bounds, by which a small one is painted more finely.
  if (const auto* sphere = std::get_if<Sphere>(&shape)) {
    const Vec3 center = embedding.point_on_mesh(sphere->center);
    if (center[embedding.first_folded_axis()] == 0) return Sphere{center, sphere->radius};
  }
  return std::make_shared<const Section>(shape, embedding);
}

// `head` is g . height, for the gravity that the mesh cannot have.
Primitive folded(const Primitive& state, double head, const Embedding& embedding) {
  return {state.density, embedding.vector_on_mesh(state.velocity),
          state.pressure + state.density * head};
}

// A formula that bears the weight itself is relieved of it: `borne` is the gravity that it bears.
class FoldedState final : public VaryingState {
 public:
  FoldedState(std::shared_ptr<const VaryingState> whole, double head, const Vec3& borne,
              Embedding embedding)
      : VaryingState(*whole),
        whole_(std::move(whole)),
        head_(head),
        borne_(borne),
        embedding_(std::move(embedding)) {}

  Primitive at(const Vec3& point, double time) const override {
    return folded(whole_->at(embedding_.point_in_deck(point), time), head_at(point), embedding_);
  }
  Primitive checked_at(const Vec3& point, double time) const override {
    return folded(whole_->checked_at(embedding_.point_in_deck(point), time), head_at(point),
                  embedding_);
  }
  bool is_unsteady() const override { return whole_->is_unsteady(); }

 private:
  double head_at(const Vec3& point) const {
    return head_ + dot(borne_, embedding_.center() - embedding_.point_in_deck(point));
  }

  std::shared_ptr<const VaryingState> whole_;
  double head_;
  Vec3 borne_;
  Embedding embedding_;
};

Vec3 gravity_lacked(const Embedding& embedding, Vec3 gravity) {
  std::fill_n(gravity.begin(), embedding.first_folded_axis(), 0.0);
  return gravity;
}

bool rests(const Region& region, const Vec3& lost_gravity, const Embedding& embedding) {
  const double reach = 0.5 * embedding.mesh().axes.back().range[1];
  return transfer::bears_weight(region, lost_gravity, embedding.center(), reach);
}

void fold_region(Region& region, const Vec3& lost_gravity, const Embedding& embedding) {
  const double head =
      region.hydrostatic ? dot(lost_gravity, embedding.center() - *region.hydrostatic) : 0;
  if (region.shape) region.shape = folded(*region.shape, embedding);
  if (region.varying) {
    const bool bears = !region.hydrostatic && rests(region, lost_gravity, embedding);
    region.varying = std::make_shared<const FoldedState>(region.varying, head,
                                                         bears ? lost_gravity : Vec3{}, embedding);
  }
  region.state = folded(region.state, head, embedding);
}

void fold(Problem& problem, const Embedding& embedding) {
  const int radius = embedding.first_folded_axis();
  const Vec3 lacked = gravity_lacked(embedding, problem.sources.gravity);
  problem.sources.gravity = problem.sources.gravity - lacked;
  for (Region& region : problem.initial.regions) fold_region(region, lacked, embedding);
  for (Detonator& detonator : problem.sources.detonation.detonators)
    detonator.point = embedding.point_on_mesh(detonator.point);
  auto& lighting = problem.sources.detonation.lighting_time;
  lighting = [lighting, embedding](const Vec3& at) {
    return lighting(embedding.point_in_deck(at));
  };
  problem.bodies.clear();
  BoundaryOptions& boundaries = problem.boundaries;
  for (int a = radius; a < 3; ++a) boundaries.sides.at(a) = {};
  boundaries.sides.at(radius)[0].type = BoundaryType::kSymmetry;
  Vec3 source = embedding.point_on_mesh(boundaries.wave_source.value_or(embedding.center()));
  source[radius] = 0;
  boundaries.wave_source = source;
}

}  // namespace

Problem posed_on(const Embedding& embedding, const Problem& deck) {
  Problem problem = deck;
  problem.mesh = embedding.mesh();
  if (embedding.is_folded()) fold(problem, embedding);
  // In one long step a wave could pass the edge of the mesh unseen.
  if (embedding.is_folded() || !embedding.is_whole()) problem.time.long_steps = false;
  for (int a = 0; a < std::ssize(problem.mesh.axes); ++a) {
    AxisOptions& axis = problem.mesh.axes[a];
    axis.is_idle = deck.mesh.axes[a].is_idle && count_cells(axis) == 1;
    for (const int end : {0, 1}) {
      if (!embedding.ends_within_domain(a, end)) continue;
      BoundarySide& side = problem.boundaries.sides.at(a).at(end) = {};
      side.type = BoundaryType::kFarfield;
    }
  }
  return problem;
}

Viewpoint viewpoint_of(const Embedding& embedding, const Problem& deck) {
  Viewpoint viewpoint = embedding.viewpoint();
  const Vec3 lacked = gravity_lacked(embedding, deck.sources.gravity);
  if (norm(lacked) == 0) return viewpoint;
  const Vec3 center = embedding.center();
  std::vector<double> densities(deck.materials.size());
  for (const Region& region : deck.initial.regions) {
    if (!rests(region, lacked, embedding) || densities[region.material] > 0) continue;
    densities[region.material] =
        (region.varying ? region.varying->at(center, 0) : region.state).density;
  }
  viewpoint.pressure_in_deck = [=, &deck](double pressure, int material, const Vec3& point) {
    const Material& own = deck.materials[material];
    const double least = std::min(pressure, std::max(own.min_pressure, lowest_pressure(own.eos)));
    return std::max(pressure + densities[material] * dot(lacked, point - center), least);
  };
  return viewpoint;
}

}  // namespace starstate
