// The fields of one solid material, and those that all the solids of a cell add up to.
#pragma once

#include <array>
#include <vector>

#include "flow/dispatch.hpp"
#include "flow/packs.hpp"
#include "materials/material_law.hpp"
#include "solids/deviator.hpp"
#include "solids/options.hpp"
#include "sources/source.hpp"

namespace starstate::solids {

struct Matter {
  /// Finds its carried fields on the fluid's list. The arguments must outlive it.
  Matter(const SolidOptions& given, const MaterialLaw& own, const Fluid& fluid);

  /// Brings `mass` and `fraction`, and `homologous_temperature` if asked, up to date in the owned
  /// cells.
  void survey(const Fluid& fluid, bool with_temperature);

  const SolidOptions* options;
  const MaterialLaw* law;

  // Carried, and so each is multiplied by the mass. Null where the options need none.
  std::array<RealField*, 5> stress{};
  RealField* plastic_strain = nullptr;
  RealField* damage = nullptr;
  RealField* broken = nullptr;  ///< The part of the mass that has failed.

  RealField mass;                    ///< Per volume of the cell.
  RealField fraction;                ///< Of the cell's volume; zero where the material is vapour.
  RealField homologous_temperature;  ///< See Loading. Empty if it never melts.

 private:
  double homologous_temperature_of(const TemperatureLaw& thermal, double energy,
                                   double density) const;
};

/// Over the solids with strength, each weighted by its fraction.
struct CellStress {
  RealField mass;
  RealField fraction;
  std::array<RealField, 3> normal;  ///< Of the solids' surface in the cell; zero if it has none.
  SolidSurfaces surfaces;
  std::array<RealField, 5> stress;
  RealField shear_strength;  ///< Y / sqrt(3), as of the last return to the yield surface.
  /// Empty without bodies: du_b / dx_a as [b][a], in the cells where `is_against_body` is 1.
  std::array<std::array<RealField, 3>, 3> wall_gradient;
  RealField is_against_body;
};

template <int D, class Fields>
Deviator<Pack, D> load_deviator(const Fields& fields, Index at) {
  Deviator<Pack, D> tensor;
  for (int n = 0; n < components_in(D); ++n) {
    if constexpr (std::is_pointer_v<typename Fields::value_type>) {
      tensor[n] = load(&(*fields[n])[at]);
    } else {
      tensor[n] = load(&fields[n][at]);
    }
  }
  return tensor;
}

}  // namespace starstate::solids
