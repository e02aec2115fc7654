#include "simulation/field_views.hpp"

#include <algorithm>

namespace starstate {
namespace {

// Zero in a material that has no temperature law.
double temperature_at(const Material& material, const FlowState& state, Index cell) {
  if (!material.temperature) return 0;
  return material.temperature->temperature(
      specific_energy(material.eos, state.density[cell], state.pressure[cell]));
}

}  // namespace

std::vector<FieldView> field_views(const Materials& materials, const FlowState& state,
                                   const LevelSet& level_set) {
  const ByteField& material = level_set.material;
  std::vector<FieldView> views{
      {"density", 1, [&](Index cell, int) { return state.density[cell]; }},
      {"pressure", 1,
       [&](Index cell, int) { return materials[material[cell]].exerted(state.pressure[cell]); }},
      {"velocity", 3,
       [&](Index cell, int axis) {
         return axis < state.dimension ? state.velocity[axis][cell] : 0;
       }},
      {"material", 1, [&](Index cell, int) -> double { return material[cell]; }, true}};
  if (std::ranges::any_of(materials, [](const Material& m) { return m.temperature.has_value(); })) {
    views.push_back({"temperature", 1, [&](Index cell, int) {
                       return temperature_at(materials[material[cell]], state, cell);
                     }});
  }
  if (materials.size() == 1) return views;
  for (int m = 0; m < std::ssize(materials); ++m) {
    views.push_back({"level_set_" + materials[m].name, 1, [&level_set, m](Index cell, int) {
                       return level_set.signed_distance(m, cell);
                     }});
  }
  return views;
}

}  // namespace starstate
