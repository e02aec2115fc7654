// A material's limits, against the formulas of docs/method.md.
#include "materials/material_law.hpp"

#include <gtest/gtest.h>

namespace starstate {
namespace {

MaterialLaw law_of(const Material& material, const Scales& in_run) {
  return make_laws({material}, {{0, in_run}}, Floors::kOnPressure).front();
}

TEST(MaterialLaw, ASolidsLimitsDoNotDependOnTheStatesOfTheRun) {
  const Material copper{"copper", MieGruneisen{8930, 3940, 1.49, 1.6}};
  const Material iron{"iron", Tillotson{7800, 128e9, 105e9, 0.5, 1.5, 9.5e6, 2.4e6, 8.67e6, 5, 5}};
  for (const Scales& in_run : {Scales{100, 1e5}, {8930, 1.5e7}, {12000, 6e7}}) {
    const MaterialLaw law = law_of(copper, in_run);
    EXPECT_EQ(law.typical_density, 8930);
    EXPECT_NEAR(law.typical_sound_speed_squared, 3940.0 * 3940, 1e-6);
    EXPECT_NEAR(law.bounds.vapor_density, 8930 * 1.6 / 4, 1e-9);
    EXPECT_NEAR(law.bounds.min_pressure, -8930.0 * 3940 * 3940 / (4 * 1.49), 1e-3);
    EXPECT_EQ(law_of(iron, in_run).bounds.vapor_density, 3900);
    EXPECT_LT(law.bounds.min_density, 1e-9 * in_run.density);
  }
}

TEST(MaterialLaw, ALiquidTakesItsUsualStateOrElseTheRunsLowest) {
  Material water{"water", StiffenedGas{7.15, 3e8}};
  EXPECT_DOUBLE_EQ(law_of(water, {800, 2e6}).bounds.vapor_density, 40);
  water.usual_state = Primitive{1000, {}, 1e5};
  EXPECT_DOUBLE_EQ(law_of(water, {800, 2e6}).bounds.vapor_density, 50);
}

TEST(MaterialLaw, AThinVapourHasAGruneisenCoefficientOfOneHalf) {
  for (const Eos& eos : {Eos{MieGruneisen{8930, 3940, 1.49, 2}}, Eos{StiffenedGas{7.15, 3e8}}}) {
    const Eos vapor = law_of({"any", eos}, {1000, 2e6}).eos;
    const double density = 1e-6;
    EXPECT_NEAR((pressure(vapor, density, 2e8) - pressure(vapor, density, 1e8)) / (density * 1e8),
                0.5, 1e-6);
  }
}

}  // namespace
}  // namespace starstate
