#include "run/balance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "output/hdf5.hpp"

namespace starstate {
namespace {

using Json = nlohmann::ordered_json;

// A fluid at rest has no momentum to compare an error with. It is given that of this Mach number.
constexpr double kSlowestMach = 1e-6;

// A vapour may have condensed altogether. Its scale is no less than this part of its liquid's.
constexpr double kLeastVapor = 1e-6;

template <class Pick>
Json sums_of(double total, const Ledger& ledger, Pick pick) {
  Json sums{{"change", total}};
  for (const auto& [name, account] : kAccounts) sums[std::string(name)] = pick(ledger.*account);
  return sums;
}

// JSON has no NaN, and holds null in its place.
double number_in(const Json& value) {
  return value.is_number() ? value.get<double>() : std::nan("");
}

// The error is in parts of the largest of the amounts, or of `least_scale`.
void close_entry(Json& entry, double total, double least_scale) {
  const double change = number_in(entry.at("change"));
  double unexplained = change;
  double scale = std::max({least_scale, std::abs(total), std::abs(total - change)});
  Json closed{{"initial", total - change}, {"final", total}};
  for (const auto& account : kAccounts) {
    const double brought = number_in(entry.at(std::string(account.first)));
    closed[std::string(account.first)] = brought;
    // What a floor adds is known, but it is an error all the same.
    if (account.second != &Ledger::floors) unexplained -= brought;
    scale = std::max(scale, std::abs(brought));
  }
  closed["scale"] = scale;
  closed["error"] = scale > 0 ? unexplained / scale : 0;
  entry = closed;
}

struct Worst {
  std::string name;
  double error = 0;
};

double error_of(const Json& entry) {
  const double error = number_in(entry.at("error"));
  return std::isfinite(error) ? std::abs(error) : kInfinity;
}

Worst worst_of(const Json& entries) {
  Worst worst;
  for (const auto& item : entries.items()) {
    if (error_of(item.value()) >= worst.error) worst = {item.key(), error_of(item.value())};
  }
  return worst;
}

std::string thin_matter_warning(const Json& energy) {
  const double lost = std::abs(number_in(energy.at("thin_matter")) / number_in(energy.at("scale")));
  if (!(lost > kBalanceWarning)) return {};
  return fmt::format("thin matter was slowed to keep the step, which took {:.2g}% of the energy",
                     100 * lost);
}

}  // namespace

int momentum_axes(const MeshOptions& mesh) {
  return static_cast<int>(mesh.axes.size()) - (mesh.geometry == Geometry::kCartesian ? 0 : 1);
}

Json balance_sums(const Problem& problem, const std::vector<MaterialTotals>& totals,
                  const Ledger& ledger) {
  const MaterialTotals whole = sum_of(totals);
  Json sums{{"mass", Json::object()}, {"momentum", Json::object()}};
  for (std::size_t m = 0; m < totals.size(); ++m) {
    sums["mass"][problem.materials[m].name] =
        sums_of(totals[m].mass, ledger, [m](const Amounts& own) { return own.mass[m]; });
  }
  for (int a = 0; a < momentum_axes(problem.mesh); ++a) {
    sums["momentum"][hdf5::kAxisNames[a]] =
        sums_of(whole.momentum[a], ledger, [a](const Amounts& own) { return own.momentum[a]; });
  }
  sums["energy"] = sums_of(whole.energy, ledger, [](const Amounts& own) { return own.energy; });
  return sums;
}

// Opposite momenta cancel, so their scale is that of the whole mass with the whole kinetic energy.
Json close_balance(Json changes, const Problem& problem,
                   const std::vector<MaterialTotals>& totals) {
  const MaterialTotals whole = sum_of(totals);
  std::vector<double> least(totals.size());
  for (const KineticOptions& change : problem.sources.kinetic_changes) {
    least[change.vapor] = kLeastVapor * totals[change.liquid].mass;
    least[change.liquid] = totals[change.vapor].mass;
  }
  for (std::size_t m = 0; m < totals.size(); ++m)
    close_entry(changes["mass"][problem.materials[m].name], totals[m].mass, least[m]);
  const double motion =
      std::max(whole.kinetic_energy, kSlowestMach * kSlowestMach * std::abs(whole.energy));
  for (int a = 0; a < momentum_axes(problem.mesh); ++a)
    close_entry(changes["momentum"][hdf5::kAxisNames[a]], whole.momentum[a],
                std::sqrt(2 * whole.mass * motion));
  close_entry(changes["energy"], whole.energy, whole.kinetic_energy);
  changes["largest_error"] =
      std::max({worst_of(changes["mass"]).error, worst_of(changes["momentum"]).error,
                error_of(changes["energy"])});
  return changes;
}

std::string describe_balance(const Json& balance) {
  const Json& momentum = balance.at("momentum");
  return fmt::format(
      "Balance: each mass holds to {:.1e}{} and the energy to {:.1e}.",
      worst_of(balance.at("mass")).error,
      momentum.empty() ? "" : fmt::format(", the momentum to {:.1e}", worst_of(momentum).error),
      error_of(balance.at("energy")));
}

std::string balance_warning(const Json& balance, const Problem& problem) {
  const Worst mass = worst_of(balance.at("mass"));
  const Worst worst = std::max({Worst{"the mass of " + mass.name, mass.error},
                                Worst{"the momentum", worst_of(balance.at("momentum")).error},
                                Worst{"the energy", error_of(balance.at("energy"))}},
                               [](const Worst& a, const Worst& b) { return a.error < b.error; });
  if (worst.error <= kBalanceWarning) return thin_matter_warning(balance.at("energy"));
  return fmt::format(
      "the balance of {} is off by {:.2g}%; {}", worst.name, 100 * worst.error,
      problem.scheme.interface == InterfaceScheme::kLevelSet
          ? "the level set does not conserve, and 'scheme.interface: conservative' does"
          : "see 'balance' and 'repairs' in summary.json");
}

}  // namespace starstate
