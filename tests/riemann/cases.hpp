// The problems that tests and benchmarks share: the reference file's, and random ones.
#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "starstate/riemann.hpp"

namespace starstate::riemann::cases {

/// Places in media().
enum Name { kAir, kNeon, kVapor, kWater, kNobleAbelWater, kTnt, kCopper, kGlass };

/// The materials of reference/materials.yaml, in SI units.
std::vector<Medium> media();

/// Those, then the condensed ones again with a min_pressure.
std::vector<Medium> media_with_limits();

struct Problem {
  Side left;
  Side right;
};
std::ostream& operator<<(std::ostream& out, const Problem& problem);

struct Reference {
  std::string family;
  Problem problem;
  Solution exact;
};

/// reference/riemann_cases.csv, whose star states come from reference/riemann_oracle.py.
std::vector<Reference> references();

/// The largest relative difference in star pressure and densities.
double star_error(const Solution& solution, const Solution& exact);

/// Problems between media_with_limits(), over the whole domain of each: gases down to 1e-12 Pa,
/// liquids and solids in tension or at their limit, solids from 1/100 of their density to next to
/// the pole, and speeds from 0 to 20 km/s.
class RandomProblems {
 public:
  explicit RandomProblems(std::uint64_t seed) : engine_(seed) {}
  Problem next();

 private:
  double uniform(double low, double high);
  double decades(double low, double high);
  State draw(const Medium& medium);
  Side valid_side();

  std::vector<Medium> media_ = media_with_limits();
  std::mt19937_64 engine_;
};

}  // namespace starstate::riemann::cases
