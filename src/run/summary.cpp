#include "run/summary.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "output/file_names.hpp"
#include "output/files.hpp"
#include "output/on_root.hpp"
#include "run/balance.hpp"
#include "run/repair_report.hpp"

namespace starstate {
namespace {

using Json = nlohmann::ordered_json;

std::string text_of(const Json& value, int indent) {
  return value.dump(indent, ' ', false, Json::error_handler_t::replace);
}

Json counts_of(const Leg& leg, const RunSeconds& seconds) {
  const Problem& problem = leg.deck();
  const Effort effort = leg.effort();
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
  counts["balance"] = balance_sums(problem, leg.totals(), effort.ledger);
  counts["computed_cells"] = effort.computed_cells;
  counts["refused_steps"] = effort.refused_steps;
  counts["long_steps"] = effort.long_steps;
  counts["substeps"] = effort.substeps;
  counts["time_in_long_steps"] = effort.long_time;
  counts["share_moves"] = 0;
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
Json closed(const std::string& counts, const Leg& leg) {
  Json parsed = Json::parse(counts);
  parsed["balance"] = close_balance(parsed.at("balance"), leg.deck(), leg.totals());
  return parsed;
}

// Nothing for a run that may take only explicit steps.
std::string describe_steps(const Json& counts, const Leg& leg) {
  const auto long_steps = counts.at("long_steps").get<std::int64_t>();
  if (long_steps > 0) {
    return fmt::format(
        "Steps: {} explicit, and {} long ones with {} substeps for {:.1f}% of the time.",
        leg.simulation.steps() - long_steps, long_steps, counts.at("substeps").dump(),
        100 * counts.at("time_in_long_steps").get<double>() / leg.simulation.time());
  }
  if (!leg.deck().time.long_steps) return "";
  return leg.deck().solids.empty() ? "Steps: all explicit."
                                   : "Steps: all explicit, since a solid allows no long ones.";
}

}  // namespace

std::string opening_counts(const Leg& leg) {
  Json counts;
  add_to(counts["balance"], counts_of(leg, {}).at("balance"), -1);
  return text_of(counts, -1);
}

std::string add_counts(const std::string& earlier, const Leg& leg, const RunSeconds& seconds) {
  Json counts = counts_of(leg, seconds);
  add_to(counts, Json::parse(earlier));
  std::string text = text_of(counts, -1);
  leg.grid.ranks().broadcast(text);  // The ranks' clocks differ.
  return text;
}

std::string without_start_up(const std::string& earlier, const Leg& leg) {
  Json counts = Json::parse(earlier);
  add_to(counts, counts_of(leg, {}), -1);
  return text_of(counts, -1);
}

std::string with_share_move(const std::string& counts) {
  Json sum = Json::parse(counts);
  add_to(sum["share_moves"], 1);
  return text_of(sum, -1);
}

std::string with_mesh_change(const std::string& counts, const Leg& leg, const MeshChange& change) {
  const auto& [before, booked, first_folded_axis] = change;
  const std::vector<MaterialTotals> after = leg.totals();
  const Ledger nothing(after.size());
  Ledger turned = booked;
  for (int a = first_folded_axis; a < 3; ++a)
    turned.sides.momentum[a] =
        sum_of(after).momentum[a] - sum_of(before).momentum[a] - booked.bodies.momentum[a];
  Json jump = balance_sums(leg.deck(), after, turned);
  add_to(jump, balance_sums(leg.deck(), before, nothing), -1);
  Json sum = Json::parse(counts);
  add_to(sum["balance"], jump);
  return text_of(sum, -1);
}

std::string describe(const std::vector<Moment>& mesh_changes) {
  Json list = Json::array();
  for (const auto& [time, step] : mesh_changes) list.push_back({{"step", step}, {"time", time}});
  return text_of(list, -1);
}

void write_summary(const RunContext& context, const Leg& leg, const Outcome& outcome) {
  const Json counts = closed(outcome.counts, leg);
  on_root(context.ranks(), [&] {
    Json summary{{"version", STARSTATE_VERSION},      {"status", outcome.status},
                 {"time", leg.simulation.time()},     {"steps", leg.simulation.steps()},
                 {"stages", leg.simulation.stages()}, {"cells", leg.grid.global_cells()},
                 {"ranks", context.ranks().size()}};
    if (!outcome.error.empty()) summary["error"] = outcome.error;
    if (!context.problem.earlier_meshes.empty())
      summary["mesh_changes"] = Json::parse(describe(outcome.mesh_changes));
    summary.update(Json::parse(outcome.gauges));
    summary.update(Json::parse(outcome.findings));
    summary.update(counts);
    summary["warnings"] = context.warnings;
    summary["deck"] = Json::parse(context.problem.resolved_deck);
    replace_file(context.path(kSummaryFile), text_of(summary, 2) + '\n');
  });
}

void report_books(const RunContext& context, const Leg& leg, const Outcome& outcome) {
  const Json parsed = closed(outcome.counts, leg);
  if (const std::string steps = describe_steps(parsed, leg); !steps.empty()) context.say(steps);
  context.say(describe_repairs(parsed, outcome.repair_places,
                               static_cast<int>(context.problem.mesh.axes.size())));
  if (const Json& failures = parsed.at("riemann").at("failures"); failures != 0) {
    context.warn(fmt::format("{} Riemann solves did not converge", failures.dump()));
  }
  if (const Json& count = parsed.at("repairs").at("off_table"); count != 0) {
    context.warn(
        fmt::format("{} times a cell ended a step outside its material's table, where the "
                    "equation of state is extrapolated",
                    count.dump()));
  }
  for (const std::string& warning : leg.simulation.warnings()) context.warn(warning);
  context.say(describe_balance(parsed.at("balance")));
  if (const std::string warning = balance_warning(parsed.at("balance"), context.problem);
      !warning.empty())
    context.warn(warning);
}

}  // namespace starstate
