#include "solids/views.hpp"

#include <algorithm>
#include <cmath>

#include "solids/fracture.hpp"

namespace starstate::solids {
namespace {

struct Shown {
  const Fluid& fluid;
  const std::vector<Matter>& matters;

  Piece piece_of(const Matter& matter, Index cell) const {
    const int material = matter.options->material;
    if (fluid.content[cell] == kMixed) return fluid.mixed->piece_at(material, cell);
    return fluid.content[cell] == material ? Piece{material, 1, fluid.state.density[cell]}
                                           : Piece{};
  }

  // The mean over the cell's volume.
  Deviator<double, 3> stress(Index cell) const {
    Deviator<double, 3> sum{};
    for (const Matter& matter : matters) {
      const Piece piece = piece_of(matter, cell);
      if (piece.mass == 0) continue;
      const Deviator<double, 3> own = stress_of(matter, cell, piece.mass);
      for (std::size_t n = 0; n < sum.size(); ++n) sum[n] += piece.volume * own[n];
    }
    return sum;
  }

  // The mean over the solids' mass.
  double mean_of(RealField* Matter::*field, Index cell) const {
    double amount = 0;
    double mass = 0;
    for (const Matter& matter : matters) {
      mass += piece_of(matter, cell).mass;
      if (matter.*field != nullptr) amount += (*(matter.*field))[cell];
    }
    return mass > 0 ? std::max(amount, 0.0) / mass : 0;
  }
};

void add_stresses(const Shown& shown, std::vector<FieldView>& fields) {
  const auto pressure = std::ranges::find(fields, "pressure", &FieldView::name)->value;
  for (int a = 0; a < 3; ++a) {
    for (int b = a; b < std::max(shown.fluid.grid.dimension(), a + 1); ++b) {
      fields.push_back({std::string("stress_") + "xyz"[a] + "xyz"[b], 1, [=](Index cell, int) {
                          return shown.stress(cell).at(a, b) - (a == b ? pressure(cell, 0) : 0);
                        }});
    }
  }
  fields.push_back({"equivalent_stress", 1, [=](Index cell, int) {
                      return std::sqrt(1.5 * shown.stress(cell).squared());
                    }});
  fields.push_back({"plastic_strain", 1,
                    [=](Index cell, int) { return shown.mean_of(&Matter::plastic_strain, cell); }});
}

}  // namespace

void add_views(const Fluid& fluid, const std::vector<Matter>& matters,
               std::vector<FieldView>& fields) {
  const Shown shown{fluid, matters};
  if (std::ranges::any_of(matters, &Matter::plastic_strain)) add_stresses(shown, fields);
  if (std::ranges::none_of(matters, &Matter::broken)) return;
  fields.push_back({"damage", 1, [=](Index cell, int) {
                      return std::min(1.0, std::max(shown.mean_of(&Matter::damage, cell),
                                                    shown.mean_of(&Matter::broken, cell)));
                    }});
}

}  // namespace starstate::solids
