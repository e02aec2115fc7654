#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "grid/parallel.hpp"
#include "simulation/problem.hpp"
#include "starstate/run.hpp"

namespace starstate {

/// What the parts of a run share. The references outlive them.
struct RunContext {
  const Problem& problem;
  const RunOptions& options;
  Communicator communicator;
  mutable std::vector<std::string> warnings = {};  ///< The first ones, for the summary.

  const Communicator& ranks() const { return communicator; }
  std::filesystem::path path(const std::filesystem::path& file) const {
    return options.output / file;
  }
  bool is_restart() const { return options.earlier_results == EarlierResults::kContinue; }

  /// Only the first rank is heard.
  void say(const std::string& text) const {
    if (ranks().is_root() && options.on_message) options.on_message(text);
  }
  void warn(const std::string& text) const {
    constexpr std::size_t kMostKept = 100;
    if (warnings.size() < kMostKept) warnings.push_back(text);
    if (ranks().is_root() && options.on_warning) options.on_warning(text);
  }
};

/// How far the output had got, which a checkpoint keeps.
struct Bookmark {
  int snapshots = 0;
  double snapshot_time = -1;  ///< Of the last one.
  std::int64_t history_step = 0;
  double history_time = 0;
  std::string gauges = {};  ///< See Gauges::saved. Empty at the start.
};

}  // namespace starstate
