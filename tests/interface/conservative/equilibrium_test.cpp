// The closing of a mixed cell, against isentropes and sound waves.
#include "interface/conservative/equilibrium.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

namespace starstate::conservative {
namespace {

enum { kAir, kArgon, kWater, kCopper, kVoid };

class Closing : public testing::Test {
 protected:
  void add(int material, double volume, double density, double pressure) {
    const double energy = volume * constituents[material].energy_density(density, pressure);
    pieces.push_back({material, volume, volume * density, energy});
    record.energy += energy;
    record.pressure = pressure;
  }
  void close(double volume = 1) { Equilibrium(constituents).close(record, pieces, volume); }
  double pressure_of(const Piece& piece) const {
    return pressure(materials[piece.material].eos, piece.density(), piece.energy / piece.mass);
  }

  Materials materials{{"air", IdealGas{1.4}},
                      {"argon", IdealGas{5.0 / 3}},
                      {"water", StiffenedGas{7.15, 3e8}, 0},
                      {"copper", MieGruneisen{8930, 3940, 1.49, 2}},
                      {.name = "void", .eos = IdealGas{}, .is_void = true}};
  MaterialLaws laws =
      make_laws(materials, {{kAir, {1, 1.4e5}}, {kArgon, {1, 1.7e5}}, {kWater, {1000, 2.1e6}}},
                Floors::kOnPressure);
  Constituents constituents = constituents_of(materials, laws);
  CellRecord record;
  std::vector<Piece> pieces;
};

TEST_F(Closing, PiecesAtOnePressureStayAsTheyAre) {
  add(kAir, 0.2, 50, 3e7);
  add(kWater, 0.3, 1010, 3e7);
  add(kCopper, 0.5, 8931, 3e7);
  record.pressure = 1e5;  // A poor first guess.
  close();
  EXPECT_NEAR(record.pressure / 3e7, 1, 1e-7);
  EXPECT_NEAR(pieces[0].volume, 0.2, 1e-8);
  EXPECT_NEAR(pieces[1].volume, 0.3, 1e-8);
}

// The cell's energy is that of the two isentropes at twice the pressure.
TEST_F(Closing, TwoGasesThatAreSqueezedTogetherKeepTheirEntropies) {
  add(kAir, 0.7, 1.2, 1e5);
  add(kArgon, 0.3, 1.6, 1e5);
  const double air = 0.7 * std::pow(1.02, -1 / 1.4);
  const double argon = 0.3 * std::pow(1.02, -0.6);
  record.energy = 1.02e5 * (air / 0.4 + 1.5 * argon);
  close(air + argon);
  EXPECT_NEAR(record.pressure / 1.02e5, 1, 1e-4);
  EXPECT_NEAR((0.7 - pieces[0].volume) / (0.7 - air), 1, 2e-3);
}

// Acoustically, the common pressure is the mean weighted by V / (rho c^2).
TEST_F(Closing, TwoStiffPiecesMeetAtTheMeanOfTheirPressuresByCompliance) {
  add(kWater, 0.1, 1000, 1e5);
  add(kCopper, 0.9, 8930, 1e6);
  const double water = 0.1 / (7.15 * (3e8 + 1e5));
  const double copper = 0.9 / (8930.0 * 3940 * 3940);
  close();
  EXPECT_NEAR(record.pressure / ((1e5 * water + 1e6 * copper) / (water + copper)), 1, 1e-3);
}

TEST_F(Closing, ASolidInTensionShrinksAndLeavesTheRestToAVoid) {
  add(kCopper, 0.9, 8930, -1e8);
  add(kVoid, 0.1, 0, 0);
  close();
  EXPECT_EQ(record.pressure, 0);
  EXPECT_NEAR((pieces[1].volume - 0.1) / (0.9 * 1e8 / (8930.0 * 3940 * 3940)), 1, 5e-3);
}

TEST_F(Closing, AVoidIsGoneBeforeASolidIsSqueezed) {
  add(kCopper, 0.9, 8930, 0);
  add(kVoid, 0.1, 0, 0);
  close(0.95);
  EXPECT_EQ(record.count, 2);
  EXPECT_EQ(record.pressure, 0);
  EXPECT_NEAR(pieces[1].volume, 0.05, 1e-12);
  close(0.8999);
  EXPECT_EQ(record.count, 1);
  EXPECT_NEAR(record.pressure / (8930.0 * 3940 * 3940 * 1e-4 / 0.9), 1, 1e-3);
}

TEST_F(Closing, AnyPiecesComeToOnePressureAndKeepTheCellsVolumeAndEnergy) {
  std::mt19937 random(1);
  const auto between = [&](double low, double high) {
    return low * std::pow(high / low, static_cast<double>(random()) / std::mt19937::max());
  };
  for (int trial = 0; trial < 500; ++trial) {
    SCOPED_TRACE(trial);
    record = {};
    pieces.clear();
    const double gas = between(1e-6, 0.4);
    const double water = between(1e-6, 0.5);
    add(kAir, gas, between(10, 100), between(1e5, 1e7));
    add(kWater, water, between(990, 1100), between(1e5, 1e9));
    add(kCopper, 1 - gas - water, between(8930, 9100), between(1e8, 3e9));
    const double energy = record.energy;
    for (int again = 0; again < 3; ++again) close();  // Each ends with a linear step.
    EXPECT_NEAR(pieces[0].volume + pieces[1].volume + pieces[2].volume, 1, 1e-14);
    EXPECT_NEAR(pieces[0].energy + pieces[1].energy + pieces[2].energy, energy, 1e-3);
    for (const Piece& piece : pieces)
      EXPECT_NEAR(pressure_of(piece), record.pressure, 1e-6 * record.pressure + 1);
  }
}

}  // namespace
}  // namespace starstate::conservative
