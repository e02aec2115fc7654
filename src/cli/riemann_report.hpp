// What the two forms of starstate riemann print. Both throw InputError before printing anything.
#pragma once

#include <algorithm>
#include <filesystem>
#include <ostream>

#include "simulation/problem.hpp"

namespace starstate::cli {

/// The star state and the waves as comments, then the profile at the end time as CSV.
void print_shock_tube(const Problem& problem, const std::string& source, std::ostream& out);

/// One row of CSV for each row of the file.
void print_cases(const std::filesystem::path& file, const Materials& materials,
                 const riemann::Options& options, std::ostream& out);

inline riemann::Solver make_solver(const Materials& materials, const riemann::Options& options) {
  std::vector<riemann::Medium> media(materials.size());
  std::ranges::transform(materials, media.begin(), [](const Material& each) {
    return riemann::Medium{each.name, each.eos, each.min_pressure};
  });
  return riemann::Solver(std::move(media), options);
}

inline std::string_view status_name(riemann::Status status) {
  if (status == riemann::Status::kOk) return "ok";
  return status == riemann::Status::kVacuum ? "vacuum" : "failed";
}

}  // namespace starstate::cli
