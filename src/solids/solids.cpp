#include "solids/solids.hpp"

#include <algorithm>
#include <cmath>

#include "solids/fracture.hpp"
#include "solids/parting.hpp"
#include "solids/straining.hpp"
#include "solids/surfaces.hpp"
#include "solids/tractions.hpp"
#include "solids/views.hpp"
#include "solids/wall_gradient.hpp"

namespace starstate {
namespace solids {
namespace {

// A field, and the axes whose mirrors change its sign.
struct Mirrored {
  RealField* field = nullptr;
  std::array<bool, 3> is_odd{};
};

class Solids final : public Source {
 public:
  Solids(const SolidContext& context, const Fluid& fluid)
      : fluid_(fluid), grid_(fluid.grid), sides_(grid_, context.boundaries) {
    double shear_speed = 0;
    matters_.reserve(context.solids.size());
    for (const SolidOptions& solid : context.solids) {
      const MaterialLaw& law = context.laws[solid.material];
      Matter& matter = matters_.emplace_back(solid, law, fluid);
      if (!solid.strength) continue;
      strong_.push_back(&matter);
      shear_speed =
          std::max(shear_speed, std::sqrt(solid.strength->shear_modulus / law.typical_density));
    }
    if (strong_.empty()) return;
    cells_.mass = grid_.make_field(0.0, 22);
    cells_.fraction = grid_.make_field(0.0, 21);
    cells_.shear_strength = grid_.make_field(0.0, 23);
    for (int n = 0; n < components_in(grid_.dimension()); ++n)
      cells_.stress[n] = grid_.make_field(0.0, 24 + n);
    surfaces_.emplace(fluid_, cells_);
    tractions_.emplace(fluid_, cells_, sides_, shear_speed);
  }

  bool lead(double dt) override {
    if (!tractions_) return false;
    survey(false);
    push(0.5 * dt);
    fill_ghosts(velocity_fields());
    find_wall_gradients(fluid_, cells_);
    for (Matter* matter : strong_) Straining{fluid_, cells_, 0.5 * dt}.elastically(*matter);
    if (fluid_.mixed != nullptr) {
      surfaces_->load(strong_);
      fill_ghosts({{&cells_.surfaces.pressure}});
      fluid_.mixed->set_surfaces(&cells_.surfaces);
    }
    return true;
  }

  // The leapfrog runs backwards as it does forwards, and is conservative either way.
  void take_back_lead(double dt) override {
    if (!tractions_) return;
    for (Matter* matter : strong_) Straining{fluid_, cells_, -0.5 * dt}.elastically(*matter);
    push(-0.5 * dt);
  }

  void apply(const SourceStep& step) override {
    survey(true);
    if (tractions_) {
      if (fluid_.mixed != nullptr) fluid_.mixed->set_surfaces(nullptr);
      cells_.shear_strength.fill(0);
      find_wall_gradients(fluid_, cells_);
      for (Matter* matter : strong_) Straining{fluid_, cells_, 0.5 * step.dt}.with_yield(*matter);
    }
    for (Matter& matter : matters_) {
      break_cells(fluid_, matter, step.dt);
      part_from_neighbours(fluid_, sides_, matter);
    }
    if (tractions_) push(0.5 * step.dt);
  }

  // Its stress and its cracks are no part of the substeps.
  double quiet_span(double /*time*/) const override { return 0; }

  // The stiffness that the stress adds to a longitudinal wave is 4 G / 3.
  double step_rate() const override {
    double largest = 0;
    for (const Matter* matter : strong_) {
      const MaterialLaw& law = *matter->law;
      const double thinnest =
          std::max(law.bounds.vapor_density, kThinnestSolid * law.typical_density);
      const double stiffness = 4 * matter->options->strength->shear_modulus / 3;
      const double longitudinal =
          std::sqrt(law.typical_sound_speed_squared + stiffness / law.typical_density);
      largest = std::max({largest, std::sqrt(stiffness / thinnest) * crossings_ / kShearCourant,
                          longitudinal * crossings_ / kElasticCourant});
    }
    return largest;
  }

  void refresh(double /*time*/) override {
    crossings_ = 0;
    for (int a = 0; a < grid_.dimension(); ++a)
      crossings_ += grid_.axis(a).is_idle ? 0 : 1 / grid_.axis(a).finest_width();
  }

  void add_fields(std::vector<FieldView>& fields) const override {
    add_views(fluid_, matters_, fields);
  }

  void add_persistent(PersistentState& state) override {
    if (tractions_) state.reals.push_back({"shear_strength", &cells_.shear_strength});
  }

 private:
  void survey(bool with_temperature) {
    for (Matter& matter : matters_) matter.survey(fluid_, with_temperature);
    for (const Matter* matter : strong_) {
      for_each_pack(grid_, grid_.owned(), [&](const Cell& /*first*/, Index at) {
        const Pack own = select(load(&matter->fraction[at]) > 0, load(&matter->mass[at]), 0.0);
        store(&cells_.mass[at], matter == strong_.front() ? own : own + load(&cells_.mass[at]));
        store(&cells_.fraction[at],
              load(&matter->fraction[at]) +
                  (matter == strong_.front() ? Pack(0) : load(&cells_.fraction[at])));
      });
    }
    if (!surfaces_) return;
    std::vector<Mirrored> fields = velocity_fields();
    fields.insert(fields.end(), {{&cells_.mass}, {&cells_.fraction}, {&fluid_.state.density}});
    fill_ghosts(fields);
    surfaces_->find(strong_);
    fill_ghosts({{&cells_.surfaces.tension}});
  }

  void push(double dt) {
    const int count = components_in(grid_.dimension());
    for (const Matter* matter : strong_) {
      for_each_pack(grid_, grid_.owned(), [&](const Cell& /*first*/, Index at) {
        const Pack share = ratio(load(&matter->fraction[at]), load(&matter->mass[at]));
        for (int n = 0; n < count; ++n) {
          const Pack own = share * load(&(*matter->stress[n])[at]);
          store(&cells_.stress[n][at],
                matter == strong_.front() ? own : own + load(&cells_.stress[n][at]));
        }
      });
    }
    std::vector<Mirrored> fields{{&cells_.shear_strength}};
    for (int n = 0; n < count; ++n) {
      Mirrored& stress = fields.emplace_back(Mirrored{&cells_.stress[n]});
      for (const int axis : kComponents[n]) stress.is_odd[axis] = !stress.is_odd[axis];
    }
    fill_ghosts(fields);
    tractions_->act(dt);
  }

  std::vector<Mirrored> velocity_fields() {
    std::vector<Mirrored> fields;
    for (int a = 0; a < grid_.dimension(); ++a)
      fields.emplace_back(Mirrored{&fluid_.state.velocity[a]}).is_odd[a] = true;
    return fields;
  }

  // A wall is frictionless, and nothing has a gradient across an open side.
  void fill_ghosts(const std::vector<Mirrored>& fields) const {
    std::vector<RealField*> all(fields.size());
    std::ranges::transform(fields, all.begin(), &Mirrored::field);
    grid_.exchange(all);
    sides_.in_filling_order([&](int n, Layers layers) {
      const DomainSide& side = sides_.all()[n];
      if (layers.first > 2) return;
      for (const auto& [field, is_odd] : fields) {
        side.repeat(grid_, *field, {layers.first, std::min(layers.last, 2)},
                    side.mirrors() && is_odd[side.axis] ? -1.0 : 1.0);
      }
    });
  }

  Fluid fluid_;
  const Grid& grid_;
  DomainSides sides_;
  std::vector<Matter> matters_;
  std::vector<Matter*> strong_;
  CellStress cells_;
  std::optional<Surfaces> surfaces_;
  std::optional<Tractions> tractions_;  ///< If any has strength.
  double crossings_ = 0;                ///< The sum over the axes of 1 / finest width.
};

}  // namespace
}  // namespace solids

std::unique_ptr<Source> make_solids(const SolidContext& context, const Fluid& fluid) {
  return std::make_unique<solids::Solids>(context, fluid);
}

}  // namespace starstate
