// Says whether a run's repairs matter, and where they happened.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "simulation/simulation.hpp"

namespace starstate {

/// The counts by kind, and if there are any a sentence about them. `summary` has the "repairs",
/// "removed" and "balance" of summary.json.
std::string describe_repairs(const nlohmann::ordered_json& summary,
                             const std::vector<RepairPlace>& places, int dimension);

}  // namespace starstate
