// starstate check and starstate schema: what can be said of a deck without running it.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iostream>
#include <memory>

#include "cli/command.hpp"
#include "cli/review.hpp"
#include "deck/deck.hpp"
#include "deck/disk_estimate.hpp"
#include "deck/estimate.hpp"
#include "deck/step_estimate.hpp"
#include "deck/warning_cap.hpp"
#include "grid/shares.hpp"

namespace starstate::cli {
namespace {

struct CheckArguments {
  std::string deck;
  std::vector<std::string> overrides;
  bool resolved = false;
  int ranks = 0;  // Zero: no limit.
};

std::string describe_cells(const MeshOptions& mesh) {
  std::vector<double> counts;
  counts.reserve(mesh.axes.size());
  for (const AxisOptions& axis : mesh.axes) counts.push_back(count_cells(axis));
  const std::string total = fmt::format("{:.0f}", deck::total_cells(mesh));
  return counts.size() == 1 ? total : fmt::format("{} ({:.0f})", total, fmt::join(counts, " x "));
}

std::string describe_ranks(const MeshOptions& mesh, int limit) {
  std::array<int, 3> cells{1, 1, 1};
  double most = 1;
  for (std::size_t a = 0; a < mesh.axes.size(); ++a) {
    cells[a] = static_cast<int>(count_cells(mesh.axes[a]));
    most *= most_parts(cells[a]);
  }
  if (limit == 0) return fmt::format("at most {:.0f}", most);
  return fmt::format("at most {} of {}", most_ranks(cells, limit), limit);
}

std::string describe_steps(const Problem& problem) {
  const std::optional<deck::StepEstimate> steps = deck::estimate_all_steps(problem);
  if (!steps) return "unknown until the snapshot is read";
  std::string text = fmt::format("about {:.9g}{}", steps->explicit_steps,
                                 problem.time.step ? "" : ", at the initial wave speeds");
  if (steps->long_steps)
    text += fmt::format("; about {:.9g} long ones may replace most of them", *steps->long_steps);
  if (problem.time.long_steps && !problem.solids.empty()) text += "; a solid allows no long ones";
  return text;
}

// Warns if the disk of the working folder, where the output goes by default, has less room.
std::string describe_disk(Deck& checked, const std::string& file) {
  const auto [snapshots, bytes] = deck::estimate_disk(checked.problem);
  std::error_code unknown;
  const auto room = static_cast<double>(std::filesystem::space(".", unknown).available);
  if (!unknown && bytes > room) {
    checked.warnings.push_back(fmt::format(
        "{}: output: needs more than the {} that is free here; lengthen output.interval, or write "
        "to another disk",
        file, deck::format_bytes(room)));
  }
  return fmt::format("about {}, with {:.9g} snapshot{}", deck::format_bytes(bytes), snapshots,
                     snapshots == 1 ? "" : "s");
}

void check(const CheckArguments& arguments) {
  Deck checked = read_deck(arguments.deck, arguments.overrides);
  const Problem& problem = checked.problem;
  const std::string source = review(checked, arguments.deck);
  const std::string disk = describe_disk(checked, arguments.deck);
  const double bytes = deck::memory_bytes(problem, problem.mesh);
  // Only a warning: a deck is often checked on one machine and run on many.
  if (bytes > deck::machine_bytes()) {
    checked.warnings.push_back(fmt::format("{}: mesh: needs more memory than this machine's {}",
                                           arguments.deck,
                                           deck::format_bytes(deck::machine_bytes())));
  }
  print_warnings(deck::capped(checked.warnings));
  if (arguments.resolved) {
    std::cout << problem.resolved_deck << '\n';
    return;
  }
  std::cout << fmt::format("The deck is valid.\ncells:  {}\nmemory: about {}\nsteps:  {}\n",
                           describe_cells(problem.mesh), deck::format_bytes(bytes),
                           describe_steps(problem));
  std::cout << fmt::format("ranks:  {}\n", describe_ranks(problem.mesh, arguments.ranks));
  for (const EarlierMesh& earlier : problem.earlier_meshes) {
    std::cout << fmt::format("earlier mesh: {} cells, about {}; ranks: {}\n",
                             describe_cells(earlier.mesh),
                             deck::format_bytes(deck::memory_bytes(problem, earlier.mesh)),
                             describe_ranks(earlier.mesh, arguments.ranks));
  }
  std::cout << "disk:   " << disk << '\n';
  if (!source.empty()) std::cout << "wave source: " << source << '\n';
}

}  // namespace

Command check_command(CLI::App& program) {
  const auto arguments = std::make_shared<CheckArguments>();
  CLI::App* parser = program.add_subcommand(
      "check", "Validate a deck; print its cells and estimates of memory, steps and disk");
  parser->add_option("deck", arguments->deck, "The YAML deck")->required()->type_name("DECK");
  add_set_option(*parser, arguments->overrides);
  parser->add_flag("--resolved", arguments->resolved,
                   "Instead print the deck as JSON, with its overrides and defaults");
  parser->add_option("--ranks", arguments->ranks, "Say how many of N ranks the mesh can take")
      ->check(CLI::Range(1, 10'000'000))
      ->type_name("N");
  return {parser, [arguments] { check(*arguments); }};
}

Command schema_command(CLI::App& program) {
  return {program.add_subcommand("schema", "Print the JSON Schema of a deck, for editors"),
          [] { std::cout << deck_schema(); }};
}

}  // namespace starstate::cli
