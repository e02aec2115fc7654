#include "simulation/run/summary.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "output/file_names.hpp"
#include "output/files.hpp"
#include "output/on_root.hpp"
#include "simulation/run/balance.hpp"
#include "simulation/run/repair_report.hpp"

namespace starstate {
namespace {

using Json = nlohmann::ordered_json;

std::string text_of(const Json& value, int indent) {
  return value.dump(indent, ' ', false, Json::error_handler_t::replace);
}

Json counts_of(const Simulation& simulation, const Problem& problem, const RunSeconds& seconds) {
  const Effort effort = simulation.effort();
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
    counts["removed"][problem.materials[m].name] = {{"mass", effort.removed[m].mass},
                                                    {"energy", effort.removed[m].energy}};
  }
  counts["balance"] = balance_sums(problem, simulation.totals(), effort.ledger);
  counts["computed_cells"] = effort.computed_cells;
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

// The counts as summary.json has them. Collective.
Json closed(const std::string& counts, const RunContext& context, const Simulation& simulation) {
  Json parsed = Json::parse(counts);
  parsed["balance"] = close_balance(parsed.at("balance"), context.problem, simulation.totals());
  return parsed;
}

}  // namespace

std::string opening_counts(const RunContext& context, const Simulation& simulation) {
  Json counts;
  add_to(counts["balance"], counts_of(simulation, context.problem, {}).at("balance"), -1);
  return text_of(counts, -1);
}

std::string add_counts(const std::string& earlier, const RunContext& context,
                       const Simulation& simulation, const RunSeconds& seconds) {
  Json counts = counts_of(simulation, context.problem, seconds);
  add_to(counts, Json::parse(earlier));
  std::string text = text_of(counts, -1);
  context.ranks().broadcast(text);  // The ranks' clocks differ.
  return text;
}

std::string without_start_up(const std::string& earlier, const RunContext& context,
                             const Simulation& simulation) {
  Json counts = Json::parse(earlier);
  add_to(counts, counts_of(simulation, context.problem, {}), -1);
  return text_of(counts, -1);
}

void write_summary(const RunContext& context, const Simulation& simulation,
                   const Outcome& outcome) {
  const Json counts = closed(outcome.counts, context, simulation);
  on_root(context.ranks(), [&] {
    Json summary{{"version", STARSTATE_VERSION},   {"status", outcome.status},
                 {"time", simulation.time()},      {"steps", simulation.steps()},
                 {"stages", simulation.stages()},  {"cells", context.grid.global_cells()},
                 {"ranks", context.ranks().size()}};
    if (!outcome.error.empty()) summary["error"] = outcome.error;
    summary.update(Json::parse(outcome.gauges));
    summary.update(counts);
    summary["deck"] = Json::parse(context.problem.resolved_deck);
    replace_file(context.path(kSummaryFile), text_of(summary, 2) + '\n');
  });
}

void report_books(const RunContext& context, const Simulation& simulation,
                  const std::string& counts) {
  const Json parsed = closed(counts, context, simulation);
  context.say(describe_repairs(parsed, simulation.repair_places(), context.grid.dimension()));
  if (const Json& failures = parsed.at("riemann").at("failures"); failures != 0) {
    context.warn(fmt::format("{} Riemann solves did not converge", failures.dump()));
  }
  context.say(describe_balance(parsed.at("balance")));
  if (const std::string warning = balance_warning(parsed.at("balance"), context.problem);
      !warning.empty())
    context.warn(warning);
}

}  // namespace starstate
