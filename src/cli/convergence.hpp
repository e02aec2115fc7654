// The error of a number from its values f1, f2, f3 on meshes that are finer by the ratio r in turn:
//
//     order = ln((f2 - f1) / (f3 - f2)) / ln r,        error = safety |f3 - f2| / (r^order - 1).
//
// This is Richardson's estimate with a factor of safety, as in Roache's grid convergence index.
#pragma once

#include <array>
#include <nlohmann/json.hpp>
#include <string>

namespace starstate::cli {

/// From three summaries, the coarsest first. For each of the engineer's numbers by name, its
/// `values`, its `order` and its `error`. Either of the last two may be null.
nlohmann::ordered_json compare_runs(const std::array<nlohmann::ordered_json, 3>& summaries,
                                    double ratio);

std::string convergence_table(const nlohmann::ordered_json& numbers);

}  // namespace starstate::cli
