// Whether a run's totals have changed by just what its books say that it took in.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "flow/ledger.hpp"
#include "flow/totals.hpp"
#include "simulation/problem.hpp"

namespace starstate {

/// A run whose balance is off by more than this part draws a warning.
inline constexpr double kBalanceWarning = 1e-3;

/// The axes along which momentum is conserved: all but a radius.
int momentum_axes(const MeshOptions& mesh);

/// For each mass, each component of the momentum and the energy: its total, under "change", and
/// what each account has brought. Every entry is a sum, so that taking the same at the start of a
/// run, or of its continuation, from that at the end leaves the changes.
nlohmann::ordered_json balance_sums(const Problem& problem,
                                    const std::vector<MaterialTotals>& totals,
                                    const Ledger& ledger);

/// From those changes and the final totals, the `balance` of summary.json.
nlohmann::ordered_json close_balance(nlohmann::ordered_json changes, const Problem& problem,
                                     const std::vector<MaterialTotals>& totals);

/// The largest relative error of each kind, in a sentence.
std::string describe_balance(const nlohmann::ordered_json& balance);

/// Empty if the balance closes well enough.
std::string balance_warning(const nlohmann::ordered_json& balance, const Problem& problem);

}  // namespace starstate
