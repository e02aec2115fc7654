#include "simulation/run/summary.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "output/file_names.hpp"
#include "output/files.hpp"
#include "output/on_root.hpp"

namespace starstate {
namespace {

using Json = nlohmann::ordered_json;

std::string text_of(const Json& value, int indent) {
  return value.dump(indent, ' ', false, Json::error_handler_t::replace);
}

Json counts_of(const Effort& effort, const Materials& materials, const RunSeconds& seconds) {
  Json counts;
  counts["seconds"] = {{"total", seconds.total}, {"stepping", seconds.stepping}};
  for (const NamedNumber& phase : effort.seconds) counts["seconds"][phase.name] = phase.value;
  counts["seconds"]["output"] = seconds.output;
  counts["riemann"] = {
      {"solves", effort.riemann.solves},       {"iterations", effort.riemann.iterations},
      {"eos_calls", effort.riemann.eos_calls}, {"vacuum", effort.riemann.vacuum},
      {"failures", effort.riemann.failures},   {"rtree_seconds", effort.riemann.rtree_seconds}};
  counts["repairs"] = Json::object();
  for (const NamedNumber& kind : effort.repairs) {
    counts["repairs"][kind.name] = std::llround(kind.value);
  }
  counts["removed"] = Json::object();
  for (std::size_t m = 0; m < effort.removed.size(); ++m) {
    counts["removed"][materials[m].name] = {{"mass", effort.removed[m].mass},
                                            {"energy", effort.removed[m].energy}};
  }
  counts["halo"] = {{"exchanges", effort.halo.exchanges},
                    {"messages", effort.halo.messages},
                    {"bytes", effort.halo.bytes}};
  return counts;
}

// A count that only one side has is taken as zero on the other.
void add_to(Json& sum, const Json& term, int sign = 1) {
  if (term.is_object()) {
    if (sum.is_null()) sum = Json::object();
    for (const auto& item : term.items()) add_to(sum[item.key()], item.value(), sign);
  } else if (term.is_number_integer()) {
    sum = (sum.is_number() ? sum.get<std::int64_t>() : 0) + sign * term.get<std::int64_t>();
  } else if (term.is_number()) {
    sum = (sum.is_number() ? sum.get<double>() : 0) + sign * term.get<double>();
  }
}

}  // namespace

std::string add_counts(const std::string& earlier, const RunContext& context,
                       const Simulation& simulation, const RunSeconds& seconds) {
  Json counts = counts_of(simulation.effort(), context.problem.materials, seconds);
  add_to(counts, Json::parse(earlier));
  std::string text = text_of(counts, -1);
  context.ranks().broadcast(text);  // The ranks' clocks differ.
  return text;
}

std::string without_start_up(const std::string& earlier, const RunContext& context,
                             const Simulation& simulation) {
  Json counts = Json::parse(earlier);
  add_to(counts, counts_of(simulation.effort(), context.problem.materials, {}), -1);
  return text_of(counts, -1);
}

void write_summary(const RunContext& context, const Simulation& simulation,
                   const Outcome& outcome) {
  on_root(context.ranks(), [&] {
    Json summary{{"version", STARSTATE_VERSION},   {"status", outcome.status},
                 {"time", simulation.time()},      {"steps", simulation.steps()},
                 {"stages", simulation.stages()},  {"cells", context.grid.global_cells()},
                 {"ranks", context.ranks().size()}};
    if (!outcome.error.empty()) summary["error"] = outcome.error;
    summary.update(Json::parse(outcome.counts));
    summary["deck"] = Json::parse(context.problem.resolved_deck);
    replace_file(context.path(kSummaryFile), text_of(summary, 2) + '\n');
  });
}

void report_repairs(const RunContext& context, const std::string& counts) {
  const Json parsed = Json::parse(counts);
  std::string repairs;
  for (const auto& kind : parsed.at("repairs").items()) {
    if (kind.value() == 0) continue;
    repairs += fmt::format("{}{} {}", repairs.empty() ? "" : ", ", kind.key(), kind.value().dump());
  }
  context.say(fmt::format("Repairs: {}.", repairs.empty() ? "none" : repairs));
  if (const Json& failures = parsed.at("riemann").at("failures"); failures != 0) {
    context.warn(fmt::format("{} Riemann solves did not converge", failures.dump()));
  }
}

}  // namespace starstate
