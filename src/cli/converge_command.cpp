// starstate converge DECK
#include <fmt/format.h>

#include <iostream>
#include <memory>

#include "cli/command.hpp"
#include "cli/convergence.hpp"
#include "deck/deck.hpp"
#include "output/file_names.hpp"
#include "output/files.hpp"
#include "starstate/run.hpp"
#include "text/text.hpp"

namespace starstate::cli {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::array kLevels{"coarse", "middle", "fine"};
constexpr int kMostMebibytes = 256;

struct ConvergeArguments {
  std::string deck;
  std::string output;
  std::vector<std::string> overrides;
  double ratio = 1.5;
};

// The finest has the deck's own cells, and the only warnings that matter.
void run_level(const ConvergeArguments& arguments, const std::filesystem::path& folder,
               double refinement, bool is_finest) {
  RunOptions options;
  options.output = folder;
  options.overrides = arguments.overrides;
  options.overrides.push_back(fmt::format("mesh.refinement={}", refinement));
  options.handle_signals = true;
  if (is_finest) options.on_warning = [](const std::string& text) { print_warnings({text}); };
  if (Communicator().is_root())
    std::cout << fmt::format("Running {} with {:.3g} times the cells along each axis.\n",
                             folder.string(), refinement)
              << std::flush;
  if (run_deck(arguments.deck, options).ending != Ending::kEndTime)
    throw RunError(
        fmt::format("{} stopped before time.end, so nothing can be compared", folder.string()));
}

void converge_with(const ConvergeArguments& arguments) {
  const Communicator ranks;
  const Problem problem = read_deck(arguments.deck, arguments.overrides, ranks).problem;
  const OutputOptions& output = problem.output;
  if (output.probes.empty() && output.bubbles.empty() && !output.impact) {
    throw InputError(
        "output: the deck has no number to compare; give it probes, bubbles or an impact");
  }
  const double own = Json::parse(problem.resolved_deck).at("mesh").value("refinement", 1.0);
  const std::filesystem::path folder =
      arguments.output.empty() ? std::filesystem::path(arguments.deck).stem().string() + "_converge"
                               : arguments.output;
  for (int n = 0; n < std::ssize(kLevels); ++n)
    run_level(arguments, folder / kLevels.at(n), own * std::pow(arguments.ratio, n - 2), n == 2);
  ranks.together([&] {
    if (!ranks.is_root()) return;
    std::array<Json, 3> summaries;
    for (std::size_t n = 0; n < kLevels.size(); ++n)
      summaries.at(n) =
          Json::parse(read_bytes(folder / kLevels.at(n) / kSummaryFile, kMostMebibytes));
    const Json numbers = compare_runs(summaries, arguments.ratio);
    replace_file(folder / "converge.json", numbers.dump(2) + '\n');
    std::cout << convergence_table(numbers);
  });
}

}  // namespace

Command converge_command(CLI::App& program) {
  const auto arguments = std::make_shared<ConvergeArguments>();
  CLI::App* parser = program.add_subcommand(
      "converge", "Run a deck at three resolutions, and estimate the errors of its numbers");
  parser->add_option("deck", arguments->deck, "The YAML deck")->type_name("FILE")->required();
  parser->add_option("-o,--output", arguments->output, "The folder (default: DECK_converge)")
      ->type_name("DIR");
  add_set_option(*parser, arguments->overrides);
  parser->add_option("--ratio", arguments->ratio, "Of the cells' widths in turn (default: 1.5)")
      ->check(CLI::Range(1.2, 4.0));
  return {parser, [arguments] { converge_with(*arguments); }, true};
}

}  // namespace starstate::cli
