#include "riemann/cases.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <iomanip>
#include <sstream>
#include <stdexcept>

namespace starstate::riemann::cases {
namespace {

Side read_side(std::istream& row) {
  static const std::vector<Medium> known = media();
  std::string name;
  Side side;
  row >> name >> side.state.density >> side.state.velocity >> side.state.pressure;
  side.medium = static_cast<int>(std::ranges::find(known, name, &Medium::name) - known.begin());
  return side;
}

// JWL products of negative energy have a Hugoniot that folds back, and so may have no solution.
bool is_physical(const Medium& medium, double density, double pressure) {
  if (pressure < medium.min_pressure || domain_error(medium.eos, density, pressure)) return false;
  return !std::holds_alternative<Jwl>(medium.eos) ||
         specific_energy(medium.eos, density, pressure) >= 0;
}

}  // namespace

std::vector<Medium> media() {
  return {{"air", IdealGas{1.4}},
          {"neon", IdealGas{1.667}},
          {"vapor", IdealGas{1.34}},
          {"water", StiffenedGas{7.15, 3.309e8}},
          {"water_nasg", StiffenedGas{1.19, 7.028e8, 6.61e-4, -1177788}},
          {"tnt_products", Jwl{0.28, 3.712e11, 3.23e9, 4.15, 0.95, 1630}},
          {"copper", MieGruneisen{8960, 3930, 1.5, 2.12}},
          {"glass", MieGruneisen{2204, 2220, 1.61, 0.65}}};
}

std::vector<Medium> media_with_limits() {
  std::vector<Medium> all = media();
  for (const auto& [name, limit] : {std::pair{kWater, 2300.0}, {kCopper, 0.0}, {kGlass, -1e8}}) {
    Medium limited = all[name];
    limited.min_pressure = limit;
    all.push_back(limited);
  }
  return all;
}

std::ostream& operator<<(std::ostream& out, const Problem& problem) {
  for (const auto& [medium, state] : {problem.left, problem.right}) {
    out << std::setprecision(17) << "{" << medium << ", {" << state.density << ", "
        << state.velocity << ", " << state.pressure << "}} ";
  }
  return out;
}

std::vector<Reference> references() {
  std::ifstream file(STARSTATE_SOURCE_DIR "/tests/riemann/reference/riemann_cases.csv");
  std::string line;
  if (!std::getline(file, line)) throw std::runtime_error("cannot read riemann_cases.csv");
  std::vector<Reference> all;
  while (std::getline(file, line)) {
    std::ranges::replace(line, ',', ' ');
    std::istringstream row(line);
    auto& [family, problem, exact] = all.emplace_back();
    row >> family;
    problem = {read_side(row), read_side(row)};
    row >> exact.left.pressure >> exact.left.velocity >> exact.left.density;
    exact.right = exact.left;
    row >> exact.right.density;
  }
  return all;
}

double star_error(const Solution& solution, const Solution& exact) {
  double worst = 0;
  for (const double ratio :
       {solution.left.pressure / exact.left.pressure, solution.left.density / exact.left.density,
        solution.right.density / exact.right.density}) {
    worst = std::isnan(ratio) ? kInfinity : std::max(worst, std::abs(ratio - 1));
  }
  return worst;
}

Problem RandomProblems::next() {
  Problem problem{valid_side(), valid_side()};
  if (uniform(0, 1) < 0.2) {
    auto& [medium, state] = problem.right;
    const double pressure = problem.left.state.pressure * (1 + decades(1e-16, 1e-1));
    const Medium& matched = media_[static_cast<std::size_t>(medium)];
    if (is_physical(matched, state.density, pressure)) state.pressure = pressure;
  }
  const double speed = uniform(0, 1) < 0.3 ? decades(1e-12, 1) : decades(1, 2e4);
  problem.left.state.velocity = speed * uniform(-1, 1);
  problem.right.state.velocity = speed * uniform(-1, 1);
  return problem;
}

// std::uniform_real_distribution differs between standard libraries.
double RandomProblems::uniform(double low, double high) {
  return low + (high - low) * std::ldexp(static_cast<double>(engine_() >> 11U), -53);
}

double RandomProblems::decades(double low, double high) {
  return std::exp(uniform(std::log(low), std::log(high)));
}

State RandomProblems::draw(const Medium& medium) {
  const bool is_extreme = uniform(0, 1) < 0.3;
  if (std::holds_alternative<IdealGas>(medium.eos)) {
    return {decades(is_extreme ? 1e-9 : 1e-2, 1e3), 0, decades(is_extreme ? 1e-12 : 1e2, 1e10)};
  }
  if (std::holds_alternative<Jwl>(medium.eos)) {
    return {decades(is_extreme ? 1e-6 : 10, 3000), 0, decades(is_extreme ? 1e-3 : 1e6, 1e11)};
  }
  const auto* solid = std::get_if<MieGruneisen>(&medium.eos);
  const double usual = solid != nullptr ? solid->rho0 : 1000;
  const double densest = std::min(max_density(medium.eos), 4 * usual);
  State state{usual * uniform(0.9, 1.3), 0, decades(1, 3e11)};
  if (is_extreme) {
    state.density =
        uniform(0, 1) < 0.5 ? usual * decades(0.01, 1) : densest * (1 - decades(1e-4, 1));
  }
  if (uniform(0, 1) < 0.3) state.pressure = std::max(-decades(1, 3e10), medium.min_pressure);
  return state;
}

Side RandomProblems::valid_side() {
  const std::size_t index = engine_() % media_.size();
  const Medium& medium = media_[index];
  while (true) {
    const State state = draw(medium);
    if (is_physical(medium, state.density, state.pressure)) return {static_cast<int>(index), state};
  }
}

}  // namespace starstate::riemann::cases
