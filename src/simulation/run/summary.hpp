// The counts and times of a run, across its restarts, and summary.json.
#pragma once

#include <string>

#include "simulation/run/context.hpp"
#include "simulation/simulation.hpp"

namespace starstate {

struct RunSeconds {
  double total = 0;
  double stepping = 0;  ///< The steps, and what observes each of them.
  double output = 0;    ///< Snapshots, line-outs and checkpoints.
};

/// Collective. The `earlier` counts of a run that has just begun.
std::string opening_counts(const RunContext& context, const Simulation& simulation);

/// Collective. This process's counts and times added to the `earlier` ones; both are JSON.
std::string add_counts(const std::string& earlier, const RunContext& context,
                       const Simulation& simulation, const RunSeconds& seconds);

/// Collective. A restart repeats the work that prepares a step. Taking that from the earlier counts
/// makes the sums those of an unbroken run.
std::string without_start_up(const std::string& earlier, const RunContext& context,
                             const Simulation& simulation);

struct Outcome {
  std::string status;
  std::string error;  ///< If the run failed.
  std::string counts;
  std::string gauges;  ///< See Gauges::summary.
};

/// Collective.
void write_summary(const RunContext& context, const Simulation& simulation, const Outcome& outcome);

/// Collective. Tells the user of the repairs, the failed Riemann solves and the balance.
void report_books(const RunContext& context, const Simulation& simulation,
                  const std::string& counts);

}  // namespace starstate
